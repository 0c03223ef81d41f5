-- The tables of a made-up bike-sharing service.
CREATE TABLE stations (
    name     varchar(30) PRIMARY KEY,
    district varchar(30) NOT NULL,
    docks    smallint NOT NULL
);

CREATE TABLE rides (
    from_station varchar(30) NOT NULL,
    to_station   varchar(30),
    started_at   timestamp NOT NULL,
    minutes      smallint,
    km           real,
    fare         numeric(6, 2),
    plan         varchar(10),
    electric     boolean,
    bike         char(6),
    battery      smallint,
    feedback     text
);

CREATE VIEW wear AS SELECT bike, sum(km) AS km, sum(minutes) AS minutes FROM rides GROUP BY bike;
