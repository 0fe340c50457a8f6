{# Which replicates a travel function uses, and whether they are those of its weight. #}

{# Text for query(): a record's `_replicates`, and whether they came with the survey. Unless the call
   names any, they are those that the marts use for the one weight that the SQL text `used` reads.
   Taken as factors, they also fit a multiple of that weight. #}
{% macro replicate_columns(used) -%}
    {%- set pattern = text('((?:\\w+|"[^"]+")\\.)?"?\\b(preferred_|published_)?weight(_[52]day)?(_\\d+)?\\b') -%}
    {%- set parts = {} -%}
    {%- for name in ['table', 'kind', 'days', 'twin'] -%}
        {%- do parts.update({name: 'regexp_extract(lower(' ~ used ~ '), ' ~ pattern ~ ', ' ~ loop.index ~ ')'}) -%}
    {%- endfor -%}
    {%- set is_one = 'len(list_distinct(regexp_extract_all(lower(' ~ used ~ '), ' ~ pattern ~ '))) = 1' -%}
    {#- Published weights of weekdays alone are the weekday weights too, with the same replicates. -#}
    {%- set design = ref('int_travel__design') -%}
    {%- set covered = rows_of(design, "select concat('_', their_days, 'day') from " ~ design.render()) | map('first') | list -%}
    {%- set is_supplied = is_one ~ ' and ' ~ parts.kind ~ " != '' and list_contains(" ~ text_list([''] + covered) ~ ', ' ~ parts.days ~ ')' if var('replicate_scale', none) else 'false' -%}
    {%- set scaled = "list_transform({0}{3}replicate_weights{1}{2}, lambda _one: coalesce(_one / nullif({0}{3}weight{1}{2}, 0), 0) * ({4}))" -%}
    {%- set place = parts.table ~ ', ' ~ parts.days ~ ', ' ~ parts.twin -%}
    case
        when replicate_weights is not null then concat(
            'cast(', replicate_weights, ' as double[]) as _replicates, ', {{ named_replicates() }} = 'published_replicate_weights'
        )
        else concat(
            'coalesce(',
            case when {{ is_supplied }} then format('{{ scaled }}, ', {{ parts.table }}, '', {{ parts.twin }}, 'published_', {{ used }}) end,
            {%- if var('intervals', none) == 'replicates' and var('replicates') %}
            case when {{ is_one }} and {{ parts.kind }} != 'published_' then format(
                case
                    when {{ parts.kind }} != '' and ({{ has_published_weight("'household'") }} or {{ has_published_weight("'person'") }} or {{ has_published_weight("'trip'") }})
                        then 'case when {0}published_weight{1}{2} is null then {{ scaled }} end, '
                    else '{{ scaled }}, '
                end,
                {{ place }}, '', {{ used }}
            ) end,
            {%- endif %}
            'cast(null as double[])) as _replicates, ',
            case when {{ is_supplied }} then format('{0}published_replicate_weights{2} is not null', {{ place }}) else 'false' end
        )
    end || ' as _is_supplied'
{%- endmacro %}


{# The marts' column that the parameter `replicate_weights` names, or ''. #}
{% macro named_replicates() -%}
    regexp_extract(lower(replicate_weights), '^\s*(?:.*\.)?"?((?:published_)?replicate_weights(?:_[52]day)?)"?\s*$', 1)
{%- endmacro %}


{# `_replicate_kind`: one row that describes the lists `_replicates` of `_given`. Roadtally's own are
   known under any name: they are zero in just the replicates that did not draw the household. #}
{% macro replicate_kind() -%}
    {%- set is_zero = 'lambda _one: _one = 0' -%}
    _replicate_kind as materialized (
        select
            *,
            not _are_supplied and (replicate_weights is null or not exists (
                from (
                    select distinct _household_id, list_transform(_replicates, {{ is_zero }}) as _zeros
                    from _given
                    where replicate_weights is not null and (list_max(_replicates) != 0 or list_min(_replicates) != 0)
                ) as _seen
                anti join query(concat(
                    'select household_id as _id, ',
                    case when replicate_weights is null then '[0]' else 'unnest([replicate_weights, replicate_weights_5day, replicate_weights_2day])' end,
                    ' as _drawn from ', {{ households_of_source(ref('travel_households')) }}
                )) on _seen._household_id = _id and _zeros = list_transform(_drawn[1:len(_zeros)], {{ is_zero }})
            )) as _is_own,
            coalesce(
                cast(replicate_scale as double), case when _are_supplied then {{ var('replicate_scale', none) or 'null' }} end
            ) as _scale
        from (
            select
                count(*) = 0 as _is_empty,
                coalesce(count(_replicates) = count(*) and min(len(_replicates)) = max(len(_replicates)) and min(len(_replicates)) > 1, false) as _has_replicates,
                bool_and(_is_supplied) as _are_supplied,
                sum(list_avg(_replicates)) / sum(_weight) as _size
            from _given
            where _weight != 0
        )
    )
{%- endmacro %}


{# True, or an error if the replicates cannot be those of the weight. It reads _labels and _replicate_kind. #}
{% macro are_sound_replicates() -%}
    {%- set belongs_to = 'replace(' ~ named_replicates() ~ ", 'replicate_weights', 'weight')" -%}
    case
        when not (_scale > 0 and isfinite(_scale)) then error('replicate_scale must be a number above 0.')
        when _is_empty then true
        -- A few households' bootstrap weights can be far from their own, but not this far.
        when _has_replicates and (_is_own or _are_supplied) and _size != 0 and _size not between 0.02 and 50 then error(concat(
            'The replicate weights average ', printf('%.3g', _size), ' times ', weight, ', so they are not its replicates. Rescale them too.'
        ))
        when replicate_weights is null and (replicate_scale is null or (_has_replicates and _are_supplied)) then true
        when replicate_weights is null then error('replicate_scale needs replicate_weights.')
        when not _has_replicates then error(concat(
            'The replicate weights are null, or are not lists of one length: ', replicate_weights,
            '. For Roadtally''s own, build with the setting replicates.'
        ))
        when (_is_own or _are_supplied) and _actual != '' and (
            {{ belongs_to }} not in ('', _actual) or _is_own = starts_with(_actual, 'published')
        ) then error(concat(
            replicate_weights, ' are not replicates of ', weight, case when _actual != lower(weight) then ', which here is ' || _actual end,
            '. Pass the weight that they belong to: weight := ''', coalesce(nullif({{ belongs_to }}, ''), 'weight'), '''.'
        ))
        when not _is_own and _scale is null then error(concat(
            replicate_weights, ' are not this build''s bootstrap weights, so give replicate_scale: the factor on',
            ' the sum of squared deviations, from the survey''s manual. For R replicates it is',
            ' (R - 1) / R for a simple jackknife, and 1 / R for a bootstrap.'
        ))
        when (_is_own or _are_supplied) and {{ named_weight() }} = lower(weight) then true
        {%- if has_computed_weights() %}
        when not (_is_own or _are_supplied) and _actual != {{ named_weight() }} and starts_with(_actual, 'published') then error(concat(
            replicate_weights, ' could be replicates of the survey''s weights or of Roadtally''s. Say which: weight := ''',
            _actual, ''' or weight := ''', replace(_actual, 'published_', ''), '''.'
        ))
        {%- endif %}
        when _size != 0 and _size not between 0.2 and 5 then error(concat(
            replicate_weights, ' average ', printf('%.3g', _size), ' times ', weight,
            ', so they are not its replicates. If they are factors, multiply them by the weight.'
        ))
        else true
    end
{%- endmacro %}
