create table raw.alcohol_people as from 'output/parquet/alcohol_people.parquet';
