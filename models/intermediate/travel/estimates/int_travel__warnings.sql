-- A warning bears on every figure, unless `from_level` or its `only_` columns narrow that down.
select
    tables.measure_no,
    tables.measure,
    tables.breakdown,
    sets.method,
    sets.days,
    string_agg(distinct warnings.label, '; ' order by warnings.label) as warning
from {{ ref('int_travel__tables') }} as tables
cross join {{ ref('int_travel__weight_sets') }} as sets
cross join {{ ref('check_travel__notes') }} as warnings
where
    warnings.label is not null
    and coalesce(warnings.only_measure_no = tables.measure_no, true)
    and {{ bears_on(
        'warnings', 'tables.level', 'sets.method', 'sets.days',
        'list_concat(tables.column_names, tables.parts)'
    ) }}
group by all
