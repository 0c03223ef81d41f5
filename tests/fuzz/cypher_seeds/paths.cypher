MATCH q = shortestPath((a:Person {id: $id})<-[rs:CALLS|!TEXTS*1..3 {tower: 'x'}]-(b))
WHERE all(e IN rs WHERE '2026-03-02' < e.at <= datetime('2026-03-09')) AND NOT (a)--(b)
OPTIONAL MATCH (a) ((c)-[s:CALLS WHERE s.duration > 1]->(d)){1,3} (b)
RETURN reduce(t = 0, e IN relationships(q) | t + e.duration), [e IN rs[1..] | e['tower']]
