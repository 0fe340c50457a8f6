{# Every note, warning and stop of the models is a code in the seed `warnings`, which has its words.
   There, {name} stands for a detail. #}

{# SQL for the few words that a figure carries, as in warning('provisional', year='years.year'). It is
   null if a detail is. A unit test has no seed to read, and gets the code. #}
{% macro warning(code) -%}
    {%- set seed = ref('warnings') -%}
    {%- set found = rows_of(seed, 'select max(label) from ' ~ seed.render() ~ ' where code = ' ~ text(code)) -%}
    {%- set label = found[0] | first if found else code -%}
    {%- do exceptions.raise_compiler_error('The seed warnings has no label for ' ~ code) if not label -%}
    {%- set parts = [] -%}
    {%- for part in modules.re.split('\\{(\\w+)\\}', label) -%}
        {%- do parts.append(text(part) if loop.index is odd else '(' ~ kwargs[part] ~ ')') if part -%}
    {%- endfor -%}
    ({{ parts | join(' || ') }})
{%- endmacro %}


{# The rows of checks, in words. A row has a `code`, and any of `input`, `column_name`, `row_count`,
   `example`, `details` (a JSON object) and `severity`, which overrules the seed's. Its other columns
   are kept. It gains `note`, `label` and `is_warning`, and a `problem` if it stops the build. #}
{% macro worded(findings, accepted) -%}
    select
        * exclude (details, severity, accept_as, fault, remedy),
        concat_ws(' ', fault, case when severity = 'stop' then 'It was accepted.' else remedy end) as note,
        severity != 'note' as is_warning,
        case
            when severity != 'stop' or list_contains(cast({{ as_json(accepted) }} as varchar[]), accept_as) then null
            when accept_as is null then concat_ws(' ', fault, remedy)
            else concat_ws(
                ' ', input || ':', fault, remedy,
                'If it is meant to be so, set accept to [' || accept_as || ']; the figures then carry a warning.'
            )
        end as problem
    from (
        select
            found.* replace (
                coalesce(found.severity, words.severity, error('The seed warnings lacks ' || found.code)) as severity,
                coalesce(found.column_name, 'all') as column_name,
                coalesce(found.row_count, 1) as row_count
            ),
            words.accept_as
            {%- for name in ['label', 'fault', 'remedy'] %},
            {{ with_details('words.' ~ name) }} as {{ name }}
            {%- endfor %}
        from (
            select
                '' as code, '' as input, '' as column_name, cast(0 as bigint) as row_count, '' as example,
                cast(null as json) as details, '' as severity
            where false
            union all by name
            select * from {{ findings }}
        ) as found
        left join {{ ref('warnings') }} as words on found.code = words.code
        where coalesce(found.row_count, 1) > 0
    )
{%- endmacro %}


{# {input}, {column_name} and {example} are the row's own. A user's text is never searched for more. #}
{% macro with_details(words) -%}
    array_to_string(list_transform(regexp_extract_all({{ words }}, '\{\w+\}|[^{]+|\{'), lambda part: case
        when part = '{input}' then found.input
        when part = '{column_name}' then found.column_name
        when part = '{example}' then found.example
        when regexp_full_match(part, '\{\w+\}') then found.details ->> trim(part, '{}')
        else part
    end), '')
{%- endmacro %}


{# Ends a model that reads worded rows: it has them all, or stops the build with every problem. #}
{% macro unless_stopped(findings) -%}
    select * exclude (problem) from {{ findings }}
    union all by name
    select cast({{ input_error('listed') }} as varchar) as code
    from (select string_agg(distinct problem, chr(10) order by problem) as listed from {{ findings }})
    where listed is not null
{%- endmacro %}
