copy (
    select year, area, role, sex, '{' || array_to_string(bacs, ',') || '}' as bacs
    from 'output/parquet/alcohol_people.parquet'
) to 'alcohol_people.csv';
