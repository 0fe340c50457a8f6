create table raw.alcohol_people using parquet location '/data/alcohol_people.parquet';
