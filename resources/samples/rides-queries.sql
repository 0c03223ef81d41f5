-- Queries of a made-up bike-sharing service. A short comment above a statement names its kind.

-- Takings
SELECT plan, sum(fare) FROM rides GROUP BY plan;
SELECT avg(fare) FROM rides WHERE plan = :plan;

-- Busy routes
SELECT from_station, to_station, count(*) FROM rides GROUP BY 1, 2 ORDER BY 3 DESC LIMIT 10;

-- Wear
SELECT bike, sum(km), sum(minutes) FROM rides GROUP BY bike HAVING sum(km) > 20;

-- Charging, second half of May
SELECT s.district, r.bike, min(r.battery)
FROM rides r JOIN stations s ON s.name = r.to_station
WHERE r.electric AND r.started_at >= '2026-05-16'
GROUP BY s.district, r.bike;

-- Complaints, first week
WITH reports AS (SELECT bike, feedback FROM rides WHERE started_at < '2026-05-07')
SELECT * FROM reports WHERE feedback LIKE '%brake%';

UPDATE stations SET docks = 24 WHERE name = 'Harbor';
