"""The tables of NHTSA's yearly fact sheets on alcohol-impaired driving."""

from collections.abc import Iterator

from roadtally.outputs.exports.cells import (
    IMPUTATIONS,
    LABELS,
    STATE_ORDER,
    limit,
    note,
    percent,
    warning_of,
    when,
    whole,
)
from roadtally.outputs.exports.sheet import Sheet
from roadtally.outputs.report.headlines import confidence_in_words
from roadtally.outputs.results import Connection
from roadtally.outputs.subject import Subject, with_nation
from roadtally.states import state_names

_BANDS = [".00", ".01-.07", ".08+", ".15+", ".01+"]
_POPULATIONS = {
    "fatalities_by_driver_bac": ("Deaths", "Deaths by the highest driver BAC in the crash"),
    "drivers": ("Drivers", "Drivers in fatal crashes by their BAC"),
}
_BREAKDOWNS = {
    "age": "age",
    "sex": "sex",
    "vehicle_type": "vehicle type",
    "prior_dwi": "prior DWI",
    "survival": "survival",
    "month": "month",
    "time_of_day": "time of day",
    "week_part": "part of the week",
    "crash_type": "crash type",
    "rural_urban": "rural or urban",
}
_LOOK_BACK = "A conviction counts for five years; before 2015, for three."
_NOTES = {
    "fatalities_by_driver_bac": "Deaths in a crash without a driver are in no band.",
    "vehicle_type": "Vehicles are classed by body type. From 2020 NHTSA classes them by VIN.",
    "prior_dwi": _LOOK_BACK,
}
_THIN = when("not own.is_reliable", "unreliable")
_FACTS = with_nation("fact_sheet")


def fact_sheet_tables(connection: Connection, subject: Subject) -> Iterator[Sheet]:
    intervals = (
        f"Low and high are {confidence_in_words(connection)} limits, for chance and for the "
        "imputation of missing BACs."
    )
    for population, (who, title) in _POPULATIONS.items():
        rows = f"population = '{population}' and breakdown = 'total'"
        notes = ["BAC is in g/dL. Bands overlap, and counts are rounded one by one.", intervals]
        notes += [_NOTES.get(population, "")]
        by_year = _banded(subject, rows, subject.rows, "own.year", "own.year")
        yield Sheet(
            f"{who} by year",
            f"{title}, by year: {subject.name}",
            connection.sql(by_year).df(),
            " ".join(notes),
        )
        latest = f"population = '{population}' and year = {subject.year}"
        order = "own.category_order, own.label"
        parts = connection.sql(
            _banded(subject, latest, subject.rows, "own.breakdown, own.label", order)
        ).df()
        part_of = parts.pop("breakdown")
        for breakdown, words in _BREAKDOWNS.items():
            table = parts[part_of.isin(["total", breakdown])].reset_index(drop=True)
            table = table.rename(columns={"label": words})
            # A table of the total alone is one that the files have no column for.
            if set(table[words]) - {"Total", "Unknown"}:
                yield Sheet(
                    f"{who} by {words}",
                    f"{title}, by {words}: {subject.name}, {subject.year}",
                    table,
                    " ".join([*notes, _NOTES.get(breakdown, "")]),
                )
        yield _by_state(connection, rows, who, title, " ".join(notes))
    yield _victims(connection, subject, intervals)
    yield _prior_convictions(connection, subject, intervals)
    yield _known_results(connection, subject)
    yield _ten_years(connection, subject, intervals)


def _banded(subject: Subject | None, rows: str, place: str, first: str, order: str) -> str:
    """A row for each group, with its bands side by side."""
    cells = [
        f"max({whole('count')}) filter (band = '{band}') as \"BAC {band}\", "
        f"max({percent('share')}) filter (band = '{band}') as \"BAC {band} (%)\""
        for band in _BANDS
    ]
    limits = {
        "low": whole("count_low"),
        "high": whole("count_high"),
        "low (%)": limit("low"),
        "high (%)": limit("high"),
    }
    cells += [f"max({sql}) filter (band = '.08+') as \".08+ {end}\"" for end, sql in limits.items()]
    name = subject.name_beside if subject else ""
    beside = (
        f'beside.total as "{name}, total", beside."BAC .08+" as "{name}, .08+", '
        f'beside."BAC .08+ (%)" as "{name}, .08+ (%)", '
    )
    thin = f"if(own.thin = '{', '.join(_BANDS)}', 'unreliable', 'unreliable at ' || own.thin)"
    return f"""
        with wide as (
            select year, area, state, states, breakdown, category, label, category_order, method,
                year_status, warning, total, {", ".join(cells)},
                string_agg(band, ', ' order by list_position({_BANDS}, band))
                    filter (not is_reliable) as thin
            from {_FACTS} where {rows} group by all
        ),
        own as (from wide where {place}),
        beside as (
            select * exclude (state, method, year_status) from wide
            where {subject.rows_beside if subject else "false"}
        )
        select {first}, own.total, columns(own.* exclude (
                year, area, state, states, breakdown, category, label, category_order, method,
                year_status, warning, total, thin
            )), {beside * bool(name)} {LABELS},
            {note(thin, "own.warning", warning_of("beside", name))}
        from own left join beside using (year, breakdown, category)
        order by {order}
    """


def _by_state(connection: Connection, rows: str, who: str, title: str, notes: str) -> Sheet:
    # As NHTSA prints them: the states, their total, and then Puerto Rico.
    query = _banded(
        None,
        rows,
        "true",
        "own.year, if(own.state = 'all', 'Total, ' || own.states, own.state) as state",
        f"own.year desc, own.area desc, own.state = 'all', {STATE_ORDER}",
    )
    table = connection.sql(query).df().replace({"state": state_names()})
    return Sheet(f"{who} by state", f"{title}, by state and year", table, notes)


def _victims(connection: Connection, subject: Subject, intervals: str) -> Sheet:
    name = subject.name_beside
    beside = f"""{whole("beside.count")} as "{name}", {percent("beside.share")} as "{name} (%)",
        {whole("beside.children")} as "{name}, children","""
    rows = connection.sql(
        f"""
        with facts as (
            from {_FACTS} where population = 'fatalities_by_driver_bac' and band = '.08+'
        ),
        listed as (
            from {with_nation("victims")} where year = {subject.year}
            union all by name
            select area, state, whole.states, 'Total' as label, 99 as category_order, whole.count,
                whole.count_low, whole.count_high, 1 as share, true as is_reliable,
                coalesce(young.count, 0) as children, young.count_low as children_low,
                young.count_high as children_high, whole.method, whole.year_status,
                coalesce(roles.warning, whole.warning) as warning
            from (from facts where category = 'all') as whole
            left join (from facts where category = 'under_15') as young using (year, area, state)
            left join (
                select distinct year, area, state, warning from {with_nation("victims")}
            ) as roles using (year, area, state)
            where year = {subject.year}
        ),
        own as (from listed where {subject.rows}),
        beside as (select * exclude (method, year_status) from listed where {subject.rows_beside})
        select label as role,
            {whole("own.count")} as deaths, {whole("own.count_low")} as low,
            {whole("own.count_high")} as high, {percent("own.share")} as "part (%)",
            {limit("low", "own.")} as "low (%)", {limit("high", "own.")} as "high (%)",
            {whole("own.children")} as children, {whole("own.children_low")} as "children, low",
            {whole("own.children_high")} as "children, high", {beside * bool(name)} {LABELS},
            {note(_THIN, "own.warning", warning_of("beside", name))}
        from own left join beside using (label)
        order by own.category_order
        """
    ).df()
    title = f"Who died in crashes with a driver at .08+: {subject.name}, {subject.year}"
    notes = f"Children are those of the deaths who were 14 or younger. {intervals}"
    return Sheet("Deaths by role", title, rows, notes)


def _prior_convictions(connection: Connection, subject: Subject, intervals: str) -> Sheet:
    name = subject.name_beside
    own = subject.rows if subject.state != "all" else f"area = '{subject.area}'"
    rows = connection.sql(
        f"""
        with figures as materialized (
            select is_own, band, any_value(preferred_method) as method, unnest(alcohol_among(
                -- The function has no band for .00, so each band is recoded as a BAC of 1.
                list_transform(preferred_bacs, lambda bac: (bac between least and most)::tinyint),
                1, list_contains(prior_record, 'dwi')
            ))
            from marts.alcohol_people
            cross join (values ('.00', 0, 0), ('.01-.07', 1, 7), ('.08+', 8, 94))
                as bands (band, least, most)
            cross join (values (true), (false)) as sides (is_own)
            where role = 'driver' and year = {subject.year}
                and if(is_own, {own}, area = 'US' and {bool(name)})
            group by is_own, band having count(*) filter (prior_record != ['unknown']) > 0
        ),
        own as (from figures where is_own),
        beside as (select band, share from figures where not is_own),
        labels as (
            select distinct year_status, warning from {_FACTS}
            where year = {subject.year} and breakdown = 'total' and {subject.rows}
        )
        select band as "BAC", {percent("own.share")} as "with a prior DWI (%)",
            {limit("low", "own.")} as "low (%)", {limit("high", "own.")} as "high (%)",
            {f'{percent("beside.share")} as "{name} (%)",' * bool(name)} {LABELS},
            {note(_THIN, "labels.warning")}
        from own left join beside using (band) cross join labels order by band
        """
    ).df()
    title = f"Drivers with a prior DWI conviction, by BAC: {subject.name}, {subject.year}"
    notes = f"Of all drivers in the band, those with unknown records too. {_LOOK_BACK} {intervals}"
    return Sheet("Prior DWI by BAC", title, rows, notes)


def _known_results(connection: Connection, subject: Subject) -> Sheet:
    name = subject.name_beside
    rows = connection.sql(
        f"""
        with places as (
            -- As in alcohol_testing: the doubts about the tests, and none about an imputation.
            select year, area, state, states, year_status, warning
            from intermediate.int_alcohol__methods
            semi join {_FACTS} using (year, area, state) where method = 'published'
        ),
        counts as (
            select places.*, kinds.drivers, sum(total)::bigint as total,
                sum(known)::bigint as known, sum(known) / sum(total) as share
            from places inner join marts.alcohol_testing as tested using (year, area),
                unnest([if(population = 'killed_drivers', 'Killed', 'Survived'), 'Total'])
                    as kinds (drivers)
            where places.state in ('all', tested.state)
            group by all
        ),
        own as (from counts where {subject.rows}),
        beside as (from counts where {subject.rows_beside})
        select year, drivers,
            own.total, own.known, {percent("own.share")} as "known (%)",
            {f'{percent("beside.share")} as "{name}, known (%)",' * bool(name)}
            own.year_status as "release", {note("own.warning", warning_of("beside", name))}
        from own left join beside using (year, drivers)
        order by year desc, drivers
        """
    ).df()
    title = f"Drivers in fatal crashes with a known BAC test result: {subject.name}"
    return Sheet("Known results", title, rows, "These are counts, with nothing imputed.")


def _ten_years(connection: Connection, subject: Subject, intervals: str) -> Sheet:
    name, last = subject.name_beside, subject.year
    query = f"select min(year) from {_FACTS} where breakdown = 'sex' and {subject.rows}"
    [(first,)] = connection.sql(query).fetchall()
    cells = [
        f"""{side}.total as "total, {year}", {whole(f"{side}.count")} as ".08+, {year}",
        {percent(f"{side}.share")} as ".08+, {year} (%)",
        {limit("low", f"{side}.")} as "low, {year} (%)",
        {limit("high", f"{side}.")} as "high, {year} (%)" """
        for side, year in [("before", first), ("own", last)]
    ]
    keys = "using (population, breakdown, category)"
    is_mixed = "(own.method = 'glom') != (before.method = 'glom')"
    mixed = when(is_mixed, "no change is given between NHTSA''s imputations and Roadtally''s")
    thin = when("not (own.is_reliable and before.is_reliable)", "unreliable")
    earlier = warning_of("before", first)
    testing = (
        f"(select max(tables_warning) from intermediate.int_alcohol__methods where {subject.rows})"
    )
    beside = percent(f"if({is_mixed}, null, beside.share - beside_before.share)")
    records = when(
        f"breakdown = 'prior_dwi' and {first < 2015 <= last}", "records look back further from 2015"
    )
    rows = connection.sql(
        f"""
        with figures as (from {_FACTS} where band = '.08+' and {first} < {last}),
        own as (from figures where year = {last} and {subject.rows}),
        before as (from figures where year = {first} and {subject.rows}),
        beside as (from figures where year = {last} and {subject.rows_beside}),
        beside_before as (from figures where year = {first} and {subject.rows_beside})
        select if(population = 'drivers', 'Drivers', 'Deaths') as "of",
            map({list(_BREAKDOWNS)}, {list(_BREAKDOWNS.values())})[breakdown] as "by",
            own.label as "group", {", ".join(cells)},
            {percent(f"if({is_mixed}, null, own.share - before.share)")} as "change (% points)",
            {f'{beside} as "{name}, change (% points)",' * bool(name)}
            {IMPUTATIONS.replace("(method", "(own.method")} as "imputations",
            {note(thin, mixed, records, "own.warning", earlier, testing)}
        from own inner join before {keys}
        left join beside {keys} left join beside_before {keys}
        where category != 'unknown'
        order by population desc, list_position({["total", *_BREAKDOWNS]}, breakdown),
            own.category_order
        """
    ).df()
    title = f"Deaths and drivers at .08+, {last} against {first}: {subject.name}"
    notes = (
        "NHTSA's ten years take in both ends, so the first is nine before the last; without that "
        f"year, this has the nearest. Deaths are by the highest driver BAC. {intervals}"
    )
    return Sheet(
        "Ten-year change" if last - first in (9, 10) else f"Change since {first}",
        title,
        rows,
        notes,
    )
