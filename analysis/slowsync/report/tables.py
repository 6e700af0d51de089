"""The report's tables. One with no rows is left out of the report."""

from dataclasses import replace

import numpy as np
import pandas as pd

from .. import families, published
from ..estimates import Quantity, column, largest_of, mean_of, quantity, share_of
from ..figures.style import in_order
from ..growth import fit_growth
from ..layout import outcomes_of
from ..records import best_of_cells, reference, slowest_kept
from ..results import Results, bounds, key_of, samples, spreads, unfinished, with_values
from ..series import without_p
from ..subjects import of_sets, subjects, whose
from . import finds
from .notation import formula, measure_name, printable
from .table import MISSING, Column, Table, place, real, series, slug, statistic, text, whole

QUANTILES = [("median", "median", 2), ("99%", "q99", 100), ("99.9%", "q999", 1000)]
NAMES = {"diameter": "diameters", "reset_threshold": "reset-thresholds", "exponent_bound": "exponent-bounds"}


def _if_any(heading: str, values: pd.Series) -> list[Column]:
    return [whole(heading, values)] if values.any() else []


def _outcomes(cells: pd.DataFrame) -> list[Column]:
    return [whole("trials", cells["trials"]), *_if_any("cut off", cells["cut_off"]),
            *(statistic(f"{name.replace('_', ' ')} (%)", share_of(cells, name), scale=100)
              for name in outcomes_of(cells))]


def outcomes(results: Results) -> Table:
    cells = in_order(samples(results).query("method != 'bernoulli'"))  # Those have their own table, by p.
    return Table("outcomes", "Outcomes",
                 "Trials that did not converge are a share of all trials; the others, of those that converged."
                 + " After those outside the class, they are of those inside." * ("outside" in outcomes_of(cells)),
                 [*place(cells), *_outcomes(cells)])


def bernoulli(results: Results) -> Table:
    cells = samples(results).query("method == 'bernoulli'").sort_values(["matrices", "n", "p"])
    return Table("bernoulli", "Outcomes of Bernoulli sets",
                 f"Here {formula('p = (ln n + c)/n')}. An undecided set is irreducible, and may be primitive or not.",
                 [*place(cells.assign(series=without_p(cells))), real(formula("p"), cells["p"], ".4g"),
                  real(formula("c"), families.threshold_offset(cells), ".3g"), *_outcomes(cells)], keys=3)


def of_measure(results: Results, measure: str) -> Table:
    cells = in_order(with_values(samples(results), measure))
    spread, mean, quantiles = spreads(results, cells, measure), mean_of(cells, measure), []
    for heading, name, one_in in QUANTILES:
        enough = with_values(cells, measure, one_in).index  # With fewer, it would only repeat the largest value.
        ends = pd.DataFrame([spread[cell].quantile(one_in) for cell in enough], enough, ["least", "most"], float)
        least, most = (ends[end].reindex(cells.index).replace(np.inf, np.nan) for end in ends)
        quantiles.append(statistic(heading, Quantity(least.where(least == most), least, most).named(name), 0))
    scaled = mean.map(lambda part: part / (cells["n"] * np.log(cells["n"]))).named("scaled_mean")
    family = cells["n"].map(families.paper_diameter).mask(of_sets(cells))
    beside = {"diameter": whole("paper's family", family.rename("family_diameter")),
              "reset_threshold": real(published.MAPS_AUTHORS, published.mean_of_maps(cells, measure), ".2f"),
              "exponent_bound": statistic("mean" + formula("/(n ln n)"), scaled)}
    return Table(NAMES.get(measure, f"values-{slug(measure)}"), f"The {measure_name(measure, cells)}",
                 "Over the trials that have one." + whose(cells),
                 [*place(cells), whole("measured", cells[f"{measure}_count"]), *_if_any("cut off", cells["cut_off"]),
                  *_if_any("unsolved", cells[f"{measure}_unsolved"]), statistic("mean", mean), *quantiles,
                  statistic("largest", largest_of(cells, measure), 0), *filter(None, [beside.get(measure)])])


def census_totals(results: Results) -> Table:
    cells = in_order(results.cells.query("has_vacancies > 0"))
    share = cells["counted"].rename("share_counted")
    sets, what = of_sets(cells), subjects(cells)
    renamed = {"automata": " states and letters", "sets": " rows and columns alike, and the order of the matrices"}
    primitive = Quantity(cells["primitive"].where(cells["undecided"] == 0), cells["primitive"],
                         cells["primitive"] + cells["undecided"]).map(lambda part: part.where(sets))
    return Table("census", f"{what.capitalize()} up to renaming{renamed.get(what, '')}", whose(cells).strip(),
                 [*place(cells), whole(what, cells["trials"]), real("counted (%)", share, ".4g", scale=100),
                  *[whole("synchronizing", cells["synchronizing"].mask(sets))] * int(not sets.all()),
                  *[statistic("primitive", primitive.named("primitive"), 0)] * int(sets.any()),
                  *(statistic(f"largest {measure_name(key, cells)}",
                              largest_of(cells, key).only_least(unfinished(cells)), 0)
                    for key in results.measures if len(with_values(cells, key)))])


def census_counts(results: Results, measure: str) -> Table:
    rows = bounds(results, measure).join(results.cells[["series", "n", "has_vacancies"]], on="cell")
    rows = rows.query("has_vacancies > 0").sort_values(["series", "n", "lower_bound", "upper_bound"])
    cells = results.cells.loc[rows["cell"].unique()]
    words, values = measure_name(measure, cells), Quantity(rows["value"], rows["lower_bound"], rows["upper_bound"])
    return Table(f"census-{slug(measure)}", f"{subjects(cells).capitalize()} by their value of {words}",
                 "Any that have none are left out."
                 + " The unsolved are counted under their bounds." * bool(values.open.any()),
                 [*place(rows), statistic(words, values.named(measure), 0), whole(subjects(cells), rows["count"])],
                 keys=2)


def growth(results: Results) -> Table:
    fits = fit_growth(results)
    b = statistic(formula("b"), quantity(fits, "b", "b_"))
    b = replace(b, texts=["not known" if shown == MISSING else shown for shown in b.texts])
    return Table("growth", "Fitted growth of the diameter",
                 f"Least squares against {formula('ln n')}, each size with the same weight. The interval is from the "
                 "scatter about the line. The largest diameter also grows with the number of trials.",
                 [series(fits), text("diameter", fits["statistic"]),
                  text("model", fits["model"], show=formula), whole("sizes", fits["sizes"]),
                  real(formula("a"), fits["a"], ".3g"), b], keys=2)


def against_paper(results: Results) -> Table:
    rows = published.compare(results)
    verdicts = rows["share"].notna().map({True: "consistent", False: "not known"}).mask(rows["differs"], "differs")
    return Table("against-paper", f"The paper's shares at {formula(f'n = {published.N}')}, and this file's",
                 f"The paper's are from {published.TRIALS} trials. Two shares differ if the 95% interval of their "
                 "difference leaves out 0.",
                 [series(rows), text("outcome", rows["outcome"]),
                  real("paper (%)", rows["paper_share"], ".3g", scale=100),
                  statistic("this file (%)", quantity(rows, "share"), scale=100),
                  text("verdict", verdicts.rename("verdict"))],
                 frozenset(np.flatnonzero(rows["differs"]).tolist()))


def correlations(results: Results) -> Table:
    trials = results.joint.groupby("cell")["count"].sum().rename("with_both")
    cells = in_order(results.cells.join(trials, how="inner"))
    return Table("correlations", "Correlations",
                 "Pearson's, over the trials that have both measures." + whose(cells),
                 [*place(cells),
                  text("measures", cells["joint"],
                       show=lambda two: printable(two.replace(",", ", ").replace("_", " "))),
                  whole("trials", cells["with_both"]),
                  statistic("correlation", quantity(cells, "correlation", "correlation_"), 3)])


def best_finds(results: Results) -> Table:
    best = in_order(best_of_cells(results).query("estimates == 0 and has_vacancies == 0"))
    paper, record, known, source = (reference(results, name, part)[best.index] for name, part in (
        ("family", "value"), ("record", "value"), ("published", "value"), ("published", "source")))
    label, n = place(best)
    cited = source.groupby(best["series"]).transform("first").fillna("")  # As a column it would crowd out the numbers.
    label = replace(label, texts=[name + f"; the published record is from {printable(by)}" * bool(by)
                                  for name, by in zip(label.texts, cited)])
    beside = [whole("published", known.rename("published_reset_threshold")),
              text("source", source.fillna("").rename("published_source"), show=lambda _: "")]
    shown = dict.fromkeys(["diameter", "reset_threshold", *["exponent"] * ("exponent" in results.measures),
                           *best["ranking"].map(key_of)])
    is_above = best["reset_lower_bound"] > np.fmin(best["cerny_bound"], known)
    return Table("searches", "The best finds of the searches",
                 ("Under paper and record are the values of those three-letter families." * bool(paper.notna().any())
                  + " Under Černý is his conjectured bound on the reset threshold." * (subjects(best) != "sets")
                  + " A marked row is above that, or above the published record." * bool(is_above.any())
                  + whose(best)).strip(),
                 [label, n, whole("trials", best["trials"]),
                  *(statistic(measure_name(measure, best), largest_of(best, measure).named(measure), 0)
                    for measure in shown),
                  whole("paper", paper.rename("paper_family")),
                  whole("record", record.rename("record_family")),
                  *(beside if known.notna().any() else []),
                  whole("Černý", best["cerny_bound"]), finds.column(results, best.index)],
                 frozenset(np.flatnonzero(is_above).tolist()))


def slowest(results: Results, sets: bool) -> Table:
    rows = slowest_kept(results, sets).sort_values(["n", "slowness"], ascending=False)
    cells = results.cells.loc[rows["cell"]]
    lengths = [statistic(measure_name(key, cells), quantity(rows, key, f"{key}_"), 0)
               for key in ("reset_threshold", "exponent") if column(rows, f"{key}_least").notna().any()]
    by_others = not rows["ranking"].isin(["diameter", "exponent" if sets else "reset-threshold"]).all()
    most = pd.Series([row.get(f"{key_of(row['ranking'])}_most") for _, row in rows.iterrows()], rows.index, float)
    score = Quantity(rows["score"].where(rows["score"] == most), rows["score"], most).named("score")
    return Table(f"slowest-{subjects(rows)}", f"The slowest {'set' if sets else 'automaton'} of each cell",
                 "The command below a row prints it. The families are of it, or of one that ties with it."
                 + whose(cells) + " With --format matrices the command prints the set." * bool(whose(cells)),
                 [*place(rows), whole(measure_name("diameter", cells), column(rows, "diameter")),
                  *([text("ranked by", rows["ranking"]), statistic("value", score, 0)] if by_others else []),
                  *lengths, text("command", rows["command"], "command"), finds.column(results, rows["cell"])])


def remaining(results: Results) -> Table:
    cells = in_order(results.cells[unfinished(results.cells)])
    return Table("unfinished", "Unfinished cells",
                 "slowsync resume goes on with them. The size of a census is an estimate.",
                 [*place(cells), whole("trials", cells["trials"]), whole("of", cells["target_trials"]),
                  *_if_any("cut off", cells["cut_off"])])


def runs(results: Results) -> Table:
    rows = results.runs
    return Table("runs", "Runs", "Each run that added to the file; times are UTC.",
                 [*([text("file", rows["file"], "series")] if "file" in rows else []),
                  text("started", rows["started"]), real("seconds", rows["seconds"], ".1f"),
                  whole("ranks", rows["ranks"]), whole("trials", rows["trials"]),
                  text("vector path", rows["vector_path"]), text("version", rows["program_version"]),
                  text("command", rows["command"], "command")])
