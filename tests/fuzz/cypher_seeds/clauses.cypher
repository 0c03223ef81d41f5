WITH DISTINCT *, collect({edge: r}) AS all ORDER BY r.at DESC LIMIT 5 UNWIND all AS one
CALL { WITH one RETURN one.edge {.duration, .*} AS m UNION RETURN properties(r) AS m }
FOREACH (e IN [r] | SET e.tower = CASE WHEN EXISTS { ()-[:CALLS]->() } THEN 1 ELSE e.duration END)
MERGE (a)-[n:CALLS]->(b) ON CREATE SET n += r; CALL db.labels() YIELD label RETURN label
