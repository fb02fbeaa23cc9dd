BEGIN TRANSACTION;
CREATE TABLE moves (
	session VARCHAR(32) NOT NULL, 
	node INTEGER NOT NULL, 
	parent INTEGER NOT NULL, 
	record TEXT NOT NULL, 
	PRIMARY KEY (session, node), 
	FOREIGN KEY(session) REFERENCES sessions (id)
);
INSERT INTO "moves" VALUES('afntYMFU0eiKKcbwhRdNDQ',1,0,'{"move":["pivot","x","a1"],"rule":"bland","ratio":"1","objective":["0","10/3"],"forced":false}');
INSERT INTO "moves" VALUES('afntYMFU0eiKKcbwhRdNDQ',2,1,'{"move":["pivot","s2","x","upper"],"rule":"bland","ratio":"3","objective":["0","37/3"],"forced":false}');
INSERT INTO "moves" VALUES('afntYMFU0eiKKcbwhRdNDQ',3,2,'{"move":["pivot","y","s1"],"rule":"bland","ratio":"6","objective":["0","73/3"],"forced":false}');
INSERT INTO "moves" VALUES('afntYMFU0eiKKcbwhRdNDQ',4,0,'{"move":["pivot","y","s1"],"rule":null,"ratio":"10","objective":["9","61/3"],"forced":true}');
INSERT INTO "moves" VALUES('D3MTjiV6pIdEK3ySgbCX6A',1,0,'{"move":["pivot","x1","a2"],"rule":"dantzig","ratio":"8/3","objective":["0","10/3"],"forced":false}');
INSERT INTO "moves" VALUES('D3MTjiV6pIdEK3ySgbCX6A',2,1,'{"move":["pivot","x2","a1"],"rule":"dantzig","ratio":"2","objective":["0","0"],"forced":false}');
INSERT INTO "moves" VALUES('D3MTjiV6pIdEK3ySgbCX6A',3,2,'{"move":["phase","own"],"rule":"dantzig","ratio":null,"objective":["0","10"],"forced":false}');
INSERT INTO "moves" VALUES('D3MTjiV6pIdEK3ySgbCX6A',4,3,'{"move":["pivot","x3","x6"],"rule":"dantzig","ratio":"10/3","objective":["0","44/3"],"forced":false}');
INSERT INTO "moves" VALUES('D3MTjiV6pIdEK3ySgbCX6A',5,4,'{"move":["pivot","x4","x5"],"rule":"dantzig","ratio":"5","objective":["0","18"],"forced":false}');
INSERT INTO "moves" VALUES('LcCqoF51UCyzrtPgYrTnrA',1,0,'{"move":["pivot","x1","x3"],"rule":"dantzig","ratio":"4","objective":["0","8"],"forced":false}');
INSERT INTO "moves" VALUES('LcCqoF51UCyzrtPgYrTnrA',2,1,'{"move":["ray","x2"],"rule":"dantzig","ratio":null,"objective":["0","8"],"forced":false}');
INSERT INTO "moves" VALUES('oEaOHA2F8FKSNH9GDka63Q',1,0,'{"move":["phase","temporary"],"rule":"dantzig","ratio":null,"objective":["0","0"],"forced":false}');
INSERT INTO "moves" VALUES('oEaOHA2F8FKSNH9GDka63Q',2,1,'{"move":["pivot","x1","x5"],"rule":"dantzig","ratio":"1","objective":["0","-8"],"forced":false}');
INSERT INTO "moves" VALUES('oEaOHA2F8FKSNH9GDka63Q',3,2,'{"move":["pivot","x2","x3"],"rule":"dantzig","ratio":"0","objective":["0","-8"],"forced":false}');
INSERT INTO "moves" VALUES('oEaOHA2F8FKSNH9GDka63Q',4,3,'{"move":["dual-ray","x4"],"rule":"dantzig","ratio":null,"objective":["0","-8"],"forced":false}');
INSERT INTO "moves" VALUES('dlhB6qXaWgWLijnFVpgthg',1,0,'{"move":["pivot","x1","x5"],"rule":"dantzig","ratio":"4","objective":["0","20"],"forced":false}');
INSERT INTO "moves" VALUES('dlhB6qXaWgWLijnFVpgthg',2,1,'{"move":["pivot","x2","x3"],"rule":"dantzig","ratio":"2","objective":["0","28"],"forced":false}');
INSERT INTO "moves" VALUES('dlhB6qXaWgWLijnFVpgthg',3,2,'{"move":["pivot","x5","x6"],"rule":"dantzig","ratio":"3/2","objective":["0","65/2"],"forced":false}');
INSERT INTO "moves" VALUES('qjw48jQlULdaGzKs7F2WVA',1,0,'{"move":["pivot","x2","x4"],"rule":"dantzig","ratio":"4","objective":["0","46"],"forced":false}');
INSERT INTO "moves" VALUES('PcFe3D5HHotmigWiJpQg7Q',1,0,'{"move":["flip","x1"],"rule":"dantzig","ratio":"4","objective":["0","20"],"forced":false}');
INSERT INTO "moves" VALUES('PcFe3D5HHotmigWiJpQg7Q',2,1,'{"move":["pivot","x2","x3"],"rule":"dantzig","ratio":"2","objective":["0","28"],"forced":false}');
INSERT INTO "moves" VALUES('PcFe3D5HHotmigWiJpQg7Q',3,2,'{"move":["pivot","x1","x2","upper"],"rule":"dantzig","ratio":"3/2","objective":["0","65/2"],"forced":false}');
CREATE TABLE pivotwise_format (
	version INTEGER NOT NULL, 
	PRIMARY KEY (version)
);
INSERT INTO "pivotwise_format" VALUES(1);
CREATE TABLE sessions (
	id VARCHAR(32) NOT NULL, 
	problem TEXT NOT NULL, 
	name TEXT NOT NULL, 
	settings TEXT NOT NULL, 
	cursor INTEGER NOT NULL, 
	tip INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	changed BIGINT NOT NULL, 
	watch VARCHAR(32), 
	showing TEXT NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (watch)
);
INSERT INTO "sessions" VALUES('afntYMFU0eiKKcbwhRdNDQ','{"problem": {"sense": "max", "variables": ["x", "y"], "objective": {"x": "3", "y": "2"}, "constant": "1/3", "constraints": [{"name": "wood", "terms": {"x": "1", "y": "1"}, "relation": "<=", "rhs": "10"}, {"terms": {"x": "1", "y": "1"}, "relation": ">=", "rhs": "1"}], "bounds": {"x": ["0", "4"], "y": ["0", "9"]}, "title": "Gr\u00f6\u00dfen"}, "notices": ["No sign is stated for x and y, so they are taken as \u2265 0."], "text": "Gr\u00f6\u00dfen\nmax 3x + 2y + 1/3\nwood: x + y <= 10\nx + y >= 1\nbounds\nx <= 4\ny <= 9"}','Lecture 3','{"options": {"rule": "bland", "start": "big-m", "bounds": "native", "basis": null, "at_upper": [], "vertex": null, "seed": 1, "block": 2, "refactor_every": 10, "refactor_at": [1]}, "notes": {"1": "Mind the tie."}, "practice": null}',1,3,8,1797761900,'G14eSHz0p-PdTk8s','');
INSERT INTO "sessions" VALUES('D3MTjiV6pIdEK3ySgbCX6A','{"problem": {"sense": "max", "variables": ["x1", "x2"], "objective": {"x1": "2", "x2": "3"}, "constant": "0", "constraints": [{"terms": {"x1": "1", "x2": "2"}, "relation": ">=", "rhs": "6"}, {"terms": {"x1": "3", "x2": "1"}, "relation": ">=", "rhs": "8"}, {"terms": {"x1": "1", "x2": "1"}, "relation": "<=", "rhs": "7"}, {"terms": {"x2": "1"}, "relation": "<=", "rhs": "4"}], "bounds": {}}, "notices": [], "text": "max 2x1 + 3x2\nx1 + 2x2 >= 6\n3x1 + x2 >= 8\nx1 + x2 <= 7\nx2 <= 4\nx1, x2 >= 0\n"}','max 2 x1 + 3 x2','{"options": {"rule": "dantzig", "start": "two-phase", "bounds": "native", "basis": null, "at_upper": [], "vertex": null, "seed": 1, "block": 2, "refactor_every": 10, "refactor_at": []}, "notes": {}, "practice": null}',5,5,1,1797761900,NULL,'');
INSERT INTO "sessions" VALUES('LcCqoF51UCyzrtPgYrTnrA','{"problem": {"sense": "max", "variables": ["x1", "x2"], "objective": {"x1": "2", "x2": "1"}, "constant": "0", "constraints": [{"terms": {"x1": "1", "x2": "-2"}, "relation": "<=", "rhs": "4"}, {"terms": {"x1": "-1", "x2": "1"}, "relation": "<=", "rhs": "3"}], "bounds": {}}, "notices": [], "text": "max 2x1 + x2\nx1 - 2x2 <= 4\n-x1 + x2 <= 3\nx1, x2 >= 0\n"}','max 2 x1 + x2','{"options": {"rule": "dantzig", "start": "auxiliary", "bounds": "native", "basis": null, "at_upper": [], "vertex": null, "seed": 1, "block": 2, "refactor_every": 10, "refactor_at": []}, "notes": {}, "practice": null}',2,2,1,1797761900,NULL,'');
INSERT INTO "sessions" VALUES('oEaOHA2F8FKSNH9GDka63Q','{"problem": {"sense": "max", "variables": ["x1", "x2"], "objective": {"x1": "3", "x2": "2"}, "constant": "0", "constraints": [{"name": "oven", "terms": {"x1": "2", "x2": "1"}, "relation": "<=", "rhs": "8"}, {"name": "flour", "terms": {"x1": "1", "x2": "2"}, "relation": "<=", "rhs": "10"}, {"name": "orders", "terms": {"x1": "1", "x2": "1"}, "relation": ">=", "rhs": "8"}], "bounds": {}}, "notices": [], "text": "max 3x1 + 2x2\noven:   2x1 + x2 <= 8\nflour:  x1 + 2x2 <= 10\norders: x1 + x2 >= 8\nx1, x2 >= 0\n"}','max 3 x1 + 2 x2','{"options": {"rule": "dantzig", "start": "dual", "bounds": "native", "basis": null, "at_upper": [], "vertex": null, "seed": 1, "block": 2, "refactor_every": 10, "refactor_at": []}, "notes": {}, "practice": null}',4,4,1,1797761900,NULL,'');
INSERT INTO "sessions" VALUES('dlhB6qXaWgWLijnFVpgthg','{"problem": {"sense": "max", "variables": ["x1", "x2"], "objective": {"x1": "5", "x2": "4"}, "constant": "0", "constraints": [{"terms": {"x1": "2", "x2": "1"}, "relation": "<=", "rhs": "10"}, {"terms": {"x1": "-1", "x2": "2"}, "relation": "<=", "rhs": "11"}], "bounds": {"x1": ["0", "4"], "x2": ["0", "5"]}}, "notices": [], "text": "max 5x1 + 4x2\n2x1 + x2 <= 10\n-x1 + 2x2 <= 11\nbounds\n0 <= x1 <= 4\n0 <= x2 <= 5\n"}','max 5 x1 + 4 x2','{"options": {"rule": "dantzig", "start": "two-phase", "bounds": "rows", "basis": null, "at_upper": [], "vertex": null, "seed": 1, "block": 2, "refactor_every": 10, "refactor_at": []}, "notes": {}, "practice": null}',3,3,1,1797761900,NULL,'');
INSERT INTO "sessions" VALUES('qjw48jQlULdaGzKs7F2WVA','{"problem": {"sense": "max", "variables": ["x1", "x2"], "objective": {"x1": "5", "x2": "4"}, "constant": "0", "constraints": [{"name": "sawing", "terms": {"x1": "2", "x2": "1"}, "relation": "<=", "rhs": "16"}, {"name": "sanding", "terms": {"x1": "1", "x2": "1"}, "relation": "<=", "rhs": "10"}, {"name": "painting", "terms": {"x1": "1", "x2": "3"}, "relation": "<=", "rhs": "24"}], "bounds": {}}, "notices": [], "text": "max 5x1 + 4x2\nsawing:   2x1 + x2 <= 16\nsanding:  x1 + x2 <= 10\npainting: x1 + 3x2 <= 24\nx1, x2 >= 0\n"}','max 5 x1 + 4 x2','{"options": {"rule": "dantzig", "start": "two-phase", "bounds": "native", "basis": null, "at_upper": [], "vertex": ["8", "0"], "seed": 1, "block": 2, "refactor_every": 10, "refactor_at": []}, "notes": {}, "practice": null}',1,1,1,1797761900,NULL,'');
INSERT INTO "sessions" VALUES('swkxHVUefeABrFZndpMZUw','{"problem": {"sense": "max", "variables": ["x1", "x2"], "objective": {"x1": "5", "x2": "4"}, "constant": "0", "constraints": [{"name": "sawing", "terms": {"x1": "2", "x2": "1"}, "relation": "<=", "rhs": "16"}, {"name": "sanding", "terms": {"x1": "1", "x2": "1"}, "relation": "<=", "rhs": "10"}, {"name": "painting", "terms": {"x1": "1", "x2": "3"}, "relation": "<=", "rhs": "24"}], "bounds": {}}, "notices": [], "text": "max 5x1 + 4x2\nsawing:   2x1 + x2 <= 16\nsanding:  x1 + x2 <= 10\npainting: x1 + 3x2 <= 24\nx1, x2 >= 0\n"}','max 5 x1 + 4 x2','{"options": {"rule": "dantzig", "start": "two-phase", "bounds": "native", "basis": null, "at_upper": [], "vertex": ["8", "0"], "seed": 1, "block": 2, "refactor_every": 10, "refactor_at": []}, "notes": {}, "practice": {"rule": "dantzig", "numbers": true, "node": 0, "settled": ["go-on", "x2"], "right": 2, "mistakes": ["STOPPED_EARLY"]}}',0,0,3,1797761900,NULL,'');
INSERT INTO "sessions" VALUES('PcFe3D5HHotmigWiJpQg7Q','{"problem": {"sense": "max", "variables": ["x1", "x2"], "objective": {"x1": "5", "x2": "4"}, "constant": "0", "constraints": [{"terms": {"x1": "2", "x2": "1"}, "relation": "<=", "rhs": "10"}, {"terms": {"x1": "-1", "x2": "2"}, "relation": "<=", "rhs": "11"}], "bounds": {"x1": ["0", "4"], "x2": ["0", "5"]}}, "notices": [], "text": "max 5x1 + 4x2\n2x1 + x2 <= 10\n-x1 + 2x2 <= 11\nbounds\n0 <= x1 <= 4\n0 <= x2 <= 5\n"}','max 5 x1 + 4 x2','{"options": {"rule": "dantzig", "start": "two-phase", "bounds": "native", "basis": null, "at_upper": [], "vertex": null, "seed": 1, "block": 2, "refactor_every": 10, "refactor_at": []}, "notes": {}, "practice": null}',3,3,1,1797761958,NULL,'');
CREATE INDEX ix_sessions_changed ON sessions (changed);
COMMIT;
