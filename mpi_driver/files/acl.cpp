#include "files/acl.hpp"

#include <endian.h>

#include <cstring>

namespace slowsync {
namespace {

// The attribute is a version and then entries, all little-endian: linux/posix_acl_xattr.h.
constexpr std::uint32_t acl_version = 2;

struct AclEntry {
  std::uint16_t tag;
  std::uint16_t rights;
  std::uint32_t id;
};

using Holder = std::pair<std::uint16_t, std::uint32_t>;

constexpr std::uint32_t no_id = 0xffffffff;
constexpr std::uint16_t named_user = 0x02;
constexpr std::uint16_t named_group = 0x08;
constexpr Holder owning_user{0x01, no_id};
constexpr Holder owning_group{0x04, no_id};
constexpr Holder mask{0x10, no_id};
constexpr Holder others{0x20, no_id};

bool is_masked(Holder key) {
  return owning_user < key && key < mask;
}

}  // namespace

Acl::Acl(mode_t mode)
    : rights_{{owning_user, mode >> 6 & 7}, {owning_group, mode >> 3 & 7}, {others, mode & 7}} {}

Acl::Acl(std::string_view bytes) {
  for (std::size_t at = sizeof acl_version; at + sizeof(AclEntry) <= bytes.size(); at += sizeof(AclEntry)) {
    AclEntry entry{};
    std::memcpy(&entry, &bytes[at], sizeof entry);
    rights_[{le16toh(entry.tag), le32toh(entry.id)}] = le16toh(entry.rights);
  }
  const auto limit = rights_.extract(mask);
  for (auto& [key, rights] : rights_) {
    if (limit && is_masked(key)) rights &= limit.mapped();
  }
}

void Acl::name_owner(uid_t owner) {
  rights_[{named_user, owner}] = rights_[owning_user];
}

void Acl::name_group(gid_t group) {
  rights_[{named_group, group}] |= rights_[owning_group];
  rights_[owning_group] &= rights_[others];
  for (const auto& [key, rights] : rights_) {
    if (key.first == named_group) rights_[owning_group] &= rights;
  }
}

std::string Acl::bytes() const {
  auto with_mask = rights_;
  for (const auto& [key, rights] : rights_) with_mask[mask] |= is_masked(key) ? rights : 0;
  std::string bytes;
  const auto append = [&](const auto& item) {
    bytes.append(reinterpret_cast<const char*>(&item), sizeof item);
  };
  append(htole32(acl_version));
  for (const auto& [key, rights] : with_mask)
    append(AclEntry{htole16(key.first), htole16(static_cast<std::uint16_t>(rights)), htole32(key.second)});
  return bytes;
}

}  // namespace slowsync
