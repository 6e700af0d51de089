#include <iostream>
#include <slowsync/automaton.hpp>
#include <slowsync/formats.hpp>

int main() {
  const slowsync::Automaton cerny({{1, 2, 3, 0}, {1, 1, 2, 3}});
  std::cout << slowsync::diameter(cerny).value() << '\n' << slowsync::write(cerny, slowsync::Format::table);
}
