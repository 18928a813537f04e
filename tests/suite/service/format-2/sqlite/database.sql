PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE _sqlx_migrations (
    version BIGINT PRIMARY KEY,
    description TEXT NOT NULL,
    installed_on TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP,
    success BOOLEAN NOT NULL,
    checksum BLOB NOT NULL,
    execution_time BIGINT NOT NULL
);
INSERT INTO _sqlx_migrations VALUES(1,'deliveries','2026-12-20 04:37:49',1,X'01cb75690f8c81ad285d5055dff18bd7f5f82a6a2a7069ce544f7a23477ead545c9433f9a5b247558d025ab52f788e84',4753701);
INSERT INTO _sqlx_migrations VALUES(2,'uploads','2026-12-20 04:37:49',1,X'eaa60d5db1acf5c026a51c2d991a45d626ad935bd4e2b5e805b39c036ce477659823e3e9b9bdc5c2f35d6a78fa750c8d',1425006);
INSERT INTO _sqlx_migrations VALUES(3,'digikoppeling','2026-12-20 04:37:49',1,X'70ec873e1153eb0a097111bd87e82c1bea3dfc3d9bbd5708d0784bd408eed92190121caebbec7960c1fe4de4f4e6e151',1278128);
INSERT INTO _sqlx_migrations VALUES(4,'releases','2026-12-20 04:37:49',1,X'49b28b5d885e5f16f7596e59b7a868c8a01d8dfde9c24f3e9def78e0f124f9061bbe578ba43f977c3c89fdf63b1594c7',1183067);
INSERT INTO _sqlx_migrations VALUES(5,'sessions','2026-12-20 04:37:49',1,X'cbc352e3a44a02ca927360e985ac40dce48c61d9c827bb219cd6e3933799045f130e4565a3762a2a25fb2d7fe527d4e5',1565786);
INSERT INTO _sqlx_migrations VALUES(6,'monitoring','2026-12-20 04:37:49',1,X'80eae8d9b3e97c5a42d670baa14967da3ed54190fdf80cb61e118112f78575cff030f4cc1c650a22196c820915db3c4a',3579076);
INSERT INTO _sqlx_migrations VALUES(7,'jobs','2026-12-20 04:37:49',1,X'28a8e5c2f39cb484ee4c314d86823365ab4f22d01d27804ac2a95214252b6cc52152aa45ac7e933721924cb19995a317',1516914);
INSERT INTO _sqlx_migrations VALUES(8,'intake jobs','2026-12-20 04:37:49',1,X'de83b402f13f96d64d58c2fa7851011633f457cec23523922b790b5576ed9fe906005bfaccf22f79c1b8f369a788dd63',16337557);
INSERT INTO _sqlx_migrations VALUES(9,'work as jobs','2026-12-20 04:37:49',1,X'449e94d5572bf389fd21c86614c8f4c2d70b0618bfc6a81bf81918b2d1be5872436f6a4f05f867ac1c9bace41e2c2e0c',22666587);
INSERT INTO _sqlx_migrations VALUES(10,'register','2026-12-20 04:37:49',1,X'f020550cccb48f90319fb38836a40362e8d3af14e2a528503dc4942b7a4e2417dc05e111bb88e22495a5fbf9b12271a7',5940013);
CREATE TABLE replicas (
    id TEXT PRIMARY KEY,
    seen_at BIGINT NOT NULL
);
INSERT INTO replicas VALUES('01a291bd-dfa6-739b-ac5d-7b8c2a97987c',1797741469608);
CREATE TABLE tokens (
    id TEXT PRIMARY KEY,
    sha256 TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    sender TEXT,
    created_at BIGINT NOT NULL,
    expires_at BIGINT,
    revoked_at BIGINT
);
INSERT INTO tokens VALUES('74064ca858f0','7f8db96966593bbb5cfd04e249d3910df4e60915535df71ddf53e237b27107cc','DMS of NL-VbGA','sender','NL-VbGA',1797741469673,NULL,NULL);
INSERT INTO tokens VALUES('6a3a388e6cea','7554d02c67af9e541a29cc2dd8463abd38fda1f3397665a572cfed72463eb108','front desk','staff',NULL,1797741469681,NULL,NULL);
CREATE TABLE profiles (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    digest TEXT NOT NULL,
    source TEXT NOT NULL,
    saved_at BIGINT NOT NULL
);
INSERT INTO profiles VALUES(1,'afspraak','dd3c8d6d5437c46b9d05cd6f0f69f123dcecafdc6897bba1158f12ed45261572',replace('name = "afspraak"\n','\n',char(10)),1797741469686);
CREATE TABLE archives (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    title TEXT,
    profile TEXT,
    auto_release BIGINT NOT NULL DEFAULT 0,
    registered_at BIGINT
, version BIGINT NOT NULL DEFAULT 0);
INSERT INTO archives VALUES(1,'topx',NULL,'afspraak',0,1797741469691,12);
INSERT INTO archives VALUES(2,'mdto',NULL,NULL,0,NULL,1);
INSERT INTO archives VALUES(3,'sealed',NULL,NULL,0,NULL,7);
CREATE TABLE archive_senders (
    archive BIGINT NOT NULL REFERENCES archives (number),
    sender_key TEXT NOT NULL,
    sender TEXT NOT NULL,
    PRIMARY KEY (archive, sender_key)
);
INSERT INTO archive_senders VALUES(1,'NL-VBGA','NL-VbGA');
CREATE TABLE deliveries (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    status TEXT NOT NULL,
    channel TEXT NOT NULL,
    sender TEXT,
    sender_key TEXT,
    archive_id TEXT,
    kind TEXT,
    expected_files BIGINT,
    expected_bytes BIGINT,
    announced_bytes BIGINT,
    received_bytes BIGINT NOT NULL DEFAULT 0,
    container_bytes BIGINT,
    container_sha256 TEXT,
    file_count BIGINT,
    content_bytes BIGINT,
    warnings BIGINT,
    -- JSON: the checker's summary, and how many findings of each rule the pages list.
    summary TEXT,
    listed_findings TEXT,
    entry_count BIGINT NOT NULL DEFAULT 0,
    received_at BIGINT NOT NULL,
    stored_at BIGINT,
    checked_at BIGINT,
    -- The replica that is receiving or checking it.
    failure TEXT,
    retry_at BIGINT,
    fixity_requested_at BIGINT,
    fixity_checked_at BIGINT,
    -- JSON: what the last fixity check found wrong.
    damage TEXT,
    release_requested_at BIGINT,
    released_at BIGINT,
    withdrawn_at BIGINT,
    withdrawal_reason TEXT,
    purged_at BIGINT
, failure_nl TEXT, by_staff BIGINT NOT NULL DEFAULT 0, other_names TEXT, handover TEXT, lost_package BIGINT NOT NULL DEFAULT 0);
INSERT INTO deliveries VALUES(1,'01a291bd-e032-73d5-bfd3-0e57398ceff1','NL-VbGA_topx_20240501T1000.tar','released','http','NL-VbGA','NL-VBGA','topx','supplement',NULL,NULL,9216,9216,9216,'2fafea3ccaf181fb452a0948c71c6b6a6ca6e3452b6c8d1ff81e720a4c8d39fe',0,0,0,'{"name":"NL-VbGA_topx_20240501T1000.tar","status":"accepted","sender":"NL-VbGA","archiveId":null,"standard":"topx-2.3","profile":"afspraak","profileDigest":"dd3c8d6d5437c46b9d05cd6f0f69f123dcecafdc6897bba1158f12ed45261572","checkerVersion":"0.1.0","fileCount":0,"contentBytes":0,"containerBytes":9216,"containerSha256":"2fafea3ccaf181fb452a0948c71c6b6a6ca6e3452b6c8d1ff81e720a4c8d39fe","aggregations":{"series":1,"dossiers":1,"records":0},"errors":0,"warnings":0,"notices":0,"rules":[],"virusScan":false,"completeness":{"levels":[{"level":"archive","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"series","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"dossier","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}}],"extensions":{"values":[],"other":0,"missing":0}}}','[]',3,1797741469747,1797741469763,1797741469785,NULL,NULL,NULL,1797741469834,NULL,1797741469861,1797741469900,NULL,NULL,1797741469915,NULL,0,'["NL-VbGA_topx_20240502T1000.tar"]','sealed',0);
INSERT INTO deliveries VALUES(3,'01a291bd-e0e5-70c1-b232-e4f87fa731dc','NL-VbGA_topx_20240501T1000.tar','withdrawn','http','NL-VbGA','NL-VBGA','topx','supplement',NULL,NULL,9216,9216,9216,'03d30f78bd7fca6a7c54506446d34fc94916dad2620c84a8979e9ac26c0e8255',0,0,0,'{"name":"NL-VbGA_topx_20240501T1000.tar","status":"accepted","sender":"NL-VbGA","archiveId":null,"standard":"topx-2.3","profile":"afspraak","profileDigest":"dd3c8d6d5437c46b9d05cd6f0f69f123dcecafdc6897bba1158f12ed45261572","checkerVersion":"0.1.0","fileCount":0,"contentBytes":0,"containerBytes":9216,"containerSha256":"03d30f78bd7fca6a7c54506446d34fc94916dad2620c84a8979e9ac26c0e8255","aggregations":{"series":1,"dossiers":1,"records":0},"errors":0,"warnings":0,"notices":0,"rules":[],"virusScan":false,"completeness":{"levels":[{"level":"archive","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"series","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"dossier","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}}],"extensions":{"values":[],"other":0,"missing":0}}}','[]',3,1797741469925,1797741469945,1797741469972,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1797741470003,'Verkeerde selectie',NULL,NULL,0,NULL,NULL,0);
INSERT INTO deliveries VALUES(4,'01a291bd-e13c-7178-a5ec-3aa1204d3787','NL-VbGA_topx_20240501T1000.tar','accepted','http','NL-VbGA','NL-VBGA','topx','supplement',1,1,9216,9216,9216,'ff25d1cb1017a29e9ebe3ba5060b2e41434f70f3b5557d51b1f625a89465540d',0,0,0,'{"name":"NL-VbGA_topx_20240501T1000.tar","status":"accepted","sender":"NL-VbGA","archiveId":null,"standard":"topx-2.3","profile":"afspraak","profileDigest":"dd3c8d6d5437c46b9d05cd6f0f69f123dcecafdc6897bba1158f12ed45261572","checkerVersion":"0.1.0","fileCount":0,"contentBytes":0,"containerBytes":9216,"containerSha256":"ff25d1cb1017a29e9ebe3ba5060b2e41434f70f3b5557d51b1f625a89465540d","aggregations":{"series":1,"dossiers":1,"records":0},"errors":0,"warnings":0,"notices":0,"rules":[],"virusScan":false,"completeness":{"levels":[{"level":"archive","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"series","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"dossier","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}}],"extensions":{"values":[],"other":0,"missing":0}}}','[]',3,1797741470012,1797741470023,1797741470042,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0);
INSERT INTO deliveries VALUES(5,'01a291bd-e187-7151-9928-09360ec2856b','NL-VbGA_faults_20240501T1000.tar','rejected','http','NL-VbGA','NL-VBGA','faults','initial',NULL,NULL,24064,24064,24064,'8b7673bbfacf796141a5b9e7cde02bfe63a6e95aa30a545dc772e00a9c4857cf',2,48,0,'{"name":"NL-VbGA_faults_20240501T1000.tar","status":"rejected","sender":"NL-VbGA","archiveId":null,"standard":"topx-2.3","profile":"edepot","profileDigest":"02f9aa0194c365829eada659c1f360e9de1ab43a0828df81c6245b80cd3d8f5a","checkerVersion":"0.1.0","fileCount":2,"contentBytes":48,"containerBytes":24064,"containerSha256":"8b7673bbfacf796141a5b9e7cde02bfe63a6e95aa30a545dc772e00a9c4857cf","aggregations":{"series":1,"dossiers":2,"records":2},"errors":1,"warnings":0,"notices":0,"rules":[{"rule":"checksum-mismatch","severity":"error","count":1}],"virusScan":false,"completeness":{"levels":[{"level":"archive","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"series","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"dossier","count":2,"elements":[{"element":"identificatiekenmerk","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"dekking","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"taal","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"relatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"vertrouwelijkheid","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":2,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":2}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":2}],"other":0,"missing":0}},{"level":"record","count":2,"elements":[{"element":"identificatiekenmerk","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"dekking","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"taal","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"relatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"vertrouwelijkheid","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":2,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":2}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":2}],"other":0,"missing":0}},{"level":"file","count":2,"elements":[{"element":"identificatiekenmerk","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"dekking","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"taal","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"relatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"vertrouwelijkheid","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"openbaarheid","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"vorm","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"integriteit","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"formaat","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":2,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":2}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":2}],"other":0,"missing":0}}],"extensions":{"values":[{"value":"txt","count":2}],"other":0,"missing":0}}}','[{"rule":"checksum-mismatch","severity":"error","count":1}]',8,1797741470088,1797741470104,1797741470119,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0);
INSERT INTO deliveries VALUES(6,'01a291bd-e1c4-72d7-aa15-e908313958a6','NL-VbGA_mdto_20240501T1000.tar','accepted','http','NL-VbGA','NL-VBGA','mdto','initial',NULL,NULL,10240,10240,10240,'89700c09d7cc2a99c965d7abd9fa8a40e074dd4af5bd04560274b37cdc8b2492',0,0,0,'{"name":"NL-VbGA_mdto_20240501T1000.tar","status":"accepted","sender":"NL-VbGA","archiveId":null,"standard":"mdto-1.0","profile":"edepot","profileDigest":"02f9aa0194c365829eada659c1f360e9de1ab43a0828df81c6245b80cd3d8f5a","checkerVersion":"0.1.0","fileCount":0,"contentBytes":0,"containerBytes":10240,"containerSha256":"89700c09d7cc2a99c965d7abd9fa8a40e074dd4af5bd04560274b37cdc8b2492","aggregations":{"series":1,"dossiers":1,"records":0},"errors":0,"warnings":0,"notices":0,"rules":[],"virusScan":false,"completeness":{"levels":[{"level":"archive","count":1,"elements":[{"element":"identificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"trefwoord","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"raadpleeglocatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekkingInTijd","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"dekkingInRuimte","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"event","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"waardering","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"bewaartermijn","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"informatiecategorie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"isOnderdeelVan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"bevatOnderdeel","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"heeftRepresentatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"aanvullendeMetagegevens","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"gerelateerdInformatieobject","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"archiefvormer","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"betrokkene","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"activiteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"beperkingGebruik","own":1,"inherited":0,"missing":0,"share":1.0}],"accessRestrictions":{"values":[{"value":"Geen beperking","count":1}],"other":0,"missing":0},"confidentiality":{"values":[],"other":0,"missing":0}},{"level":"series","count":1,"elements":[{"element":"identificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"trefwoord","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"raadpleeglocatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekkingInTijd","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"dekkingInRuimte","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"event","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"waardering","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"bewaartermijn","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"informatiecategorie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"isOnderdeelVan","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"bevatOnderdeel","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"heeftRepresentatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"aanvullendeMetagegevens","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"gerelateerdInformatieobject","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"archiefvormer","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"betrokkene","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"activiteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"beperkingGebruik","own":1,"inherited":0,"missing":0,"share":1.0}],"accessRestrictions":{"values":[{"value":"Geen beperking","count":1}],"other":0,"missing":0},"confidentiality":{"values":[],"other":0,"missing":0}},{"level":"dossier","count":1,"elements":[{"element":"identificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"trefwoord","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"raadpleeglocatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekkingInTijd","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"dekkingInRuimte","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"event","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"waardering","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"bewaartermijn","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"informatiecategorie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"isOnderdeelVan","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"bevatOnderdeel","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"heeftRepresentatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"aanvullendeMetagegevens","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"gerelateerdInformatieobject","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"archiefvormer","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"betrokkene","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"activiteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"beperkingGebruik","own":1,"inherited":0,"missing":0,"share":1.0}],"accessRestrictions":{"values":[{"value":"Geen beperking","count":1}],"other":0,"missing":0},"confidentiality":{"values":[],"other":0,"missing":0}}],"extensions":{"values":[],"other":0,"missing":0}}}','[]',3,1797741470150,1797741470161,1797741470172,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0);
INSERT INTO deliveries VALUES(7,'01a291bd-e1f4-74d7-b106-dd917e6d2eb0','NL-VbGA_mdto_20240502T1000.tar','accepted','http','NL-VbGA','NL-VBGA','mdto','supplement',NULL,NULL,4096,4096,4096,'b917a0575fea7e0e1cbb56806e2432fe9bd79b02179ef86ee9686e250a49175e',0,0,0,'{"name":"NL-VbGA_mdto_20240502T1000.tar","status":"accepted","sender":"NL-VbGA","archiveId":null,"standard":"mdto-1.0","profile":"edepot","profileDigest":"02f9aa0194c365829eada659c1f360e9de1ab43a0828df81c6245b80cd3d8f5a","checkerVersion":"0.1.0","fileCount":0,"contentBytes":0,"containerBytes":4096,"containerSha256":"b917a0575fea7e0e1cbb56806e2432fe9bd79b02179ef86ee9686e250a49175e","aggregations":{"series":0,"dossiers":1,"records":0},"errors":0,"warnings":0,"notices":0,"rules":[],"virusScan":false,"completeness":{"levels":[{"level":"dossier","count":1,"elements":[{"element":"identificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"trefwoord","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"raadpleeglocatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekkingInTijd","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"dekkingInRuimte","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"event","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"waardering","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"bewaartermijn","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"informatiecategorie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"isOnderdeelVan","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"bevatOnderdeel","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"heeftRepresentatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"aanvullendeMetagegevens","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"gerelateerdInformatieobject","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"archiefvormer","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"betrokkene","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"activiteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"beperkingGebruik","own":1,"inherited":0,"missing":0,"share":1.0}],"accessRestrictions":{"values":[{"value":"Geen beperking","count":1}],"other":0,"missing":0},"confidentiality":{"values":[],"other":0,"missing":0}}],"extensions":{"values":[],"other":0,"missing":0}}}','[]',1,1797741470196,1797741470210,1797741470231,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0);
INSERT INTO deliveries VALUES(8,'01a291bd-e250-7369-b87b-23490902c646','NL-VbGA_sealed_20240501T1000.tar','accepted','http','NL-VbGA','NL-VBGA','sealed','initial',NULL,NULL,24064,24064,24064,'e7a1b1b42bb81ad5a85509cdddbb61350005580e163ba83584f0ce2e2551a6d2',2,48,0,'{"name":"NL-VbGA_sealed_20240501T1000.tar","status":"accepted","sender":"NL-VbGA","archiveId":null,"standard":"topx-2.3","profile":"edepot","profileDigest":"02f9aa0194c365829eada659c1f360e9de1ab43a0828df81c6245b80cd3d8f5a","checkerVersion":"0.1.0","fileCount":2,"contentBytes":48,"containerBytes":24064,"containerSha256":"e7a1b1b42bb81ad5a85509cdddbb61350005580e163ba83584f0ce2e2551a6d2","aggregations":{"series":1,"dossiers":2,"records":2},"errors":0,"warnings":0,"notices":0,"rules":[],"virusScan":false,"completeness":{"levels":[{"level":"archive","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"series","count":1,"elements":[{"element":"identificatiekenmerk","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"dekking","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"taal","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"relatie","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"vertrouwelijkheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":1,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":1,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":1,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":1}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":1}],"other":0,"missing":0}},{"level":"dossier","count":2,"elements":[{"element":"identificatiekenmerk","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"dekking","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"taal","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"relatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"vertrouwelijkheid","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":2,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":2}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":2}],"other":0,"missing":0}},{"level":"record","count":2,"elements":[{"element":"identificatiekenmerk","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"dekking","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"taal","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"relatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"vertrouwelijkheid","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"openbaarheid","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"vorm","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"integriteit","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":2,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":2}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":2}],"other":0,"missing":0}},{"level":"file","count":2,"elements":[{"element":"identificatiekenmerk","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"aggregatieniveau","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"naam","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"classificatie","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"omschrijving","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"plaats","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"dekking","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"externIdentificatiekenmerk","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"taal","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"eventGeschiedenis","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"eventPlan","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"relatie","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"context","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"gebruiksrechten","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"vertrouwelijkheid","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"openbaarheid","own":0,"inherited":2,"missing":0,"share":1.0},{"element":"vorm","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"integriteit","own":0,"inherited":0,"missing":2,"share":0.0},{"element":"formaat","own":2,"inherited":0,"missing":0,"share":1.0},{"element":"generiekeMetadata","own":0,"inherited":0,"missing":2,"share":0.0}],"accessRestrictions":{"values":[{"value":"Openbaar","count":2}],"other":0,"missing":0},"confidentiality":{"values":[{"value":"Niet vertrouwelijk","count":2}],"other":0,"missing":0}}],"extensions":{"values":[{"value":"txt","count":2}],"other":0,"missing":0}}}','[]',8,1797741470288,1797741470301,1797741470313,'The package could not be put in the inbox; the log has the cause.',1797741470627,NULL,NULL,NULL,1797741470344,NULL,NULL,NULL,NULL,'Het pakket kon niet in de inbox worden gezet; de oorzaak staat in het log.',0,NULL,'sealed',0);
CREATE TABLE pages (
    delivery BIGINT NOT NULL REFERENCES deliveries (number),
    list TEXT NOT NULL,
    number BIGINT NOT NULL,
    items BLOB NOT NULL,
    PRIMARY KEY (delivery, list, number)
);
INSERT INTO pages VALUES(1,'entries',0,X'89010000f2035b5b2261726368696566222c6e756c6c2c320700051700132f1f00f1152e6d65746164617461222c5b313032342c313434325d5d2c323534333036353239342c222b00f00f7665222c5b7b2276616c7565223a22746f7078222c22736f75726365223a6400f2077d5d2c2247656d65656e746520566f6f726265656c648000175d7a006c53222c302c31900038532f538c00f90f333538342c313533355d5d2c313431393830373536382c227365726965738b001f538800001f537700008e2f4431222c312c307a005844312f44317e00313631347e0010397e002031318100b930382c22646f73736965727e000055000d0701a04431222c6e756c6c5d5d');
INSERT INTO pages VALUES(3,'entries',0,X'8a010000f2035b5b2261726368696566222c6e756c6c2c320700051700132f1f00f1152e6d65746164617461222c5b313032342c313434325d5d2c323534333036353239342c222b00f00f7665222c5b7b2276616c7565223a22746f7078222c22736f75726365223a6400f2077d5d2c2247656d65656e746520566f6f726265656c648000175d7a006c53222c302c31900038532f538c00f90f333538342c313533355d5d2c313431393830373536382c227365726965738b001f538800001f537700008e2f4432222c312c307a005844322f44327e00313631347e00f908395d5d2c333638343539393333342c22646f73736965727f000056000d0801a04432222c6e756c6c5d5d');
INSERT INTO pages VALUES(4,'entries',0,X'89010000f2035b5b2261726368696566222c6e756c6c2c320700051700132f1f00f1152e6d65746164617461222c5b313032342c313434325d5d2c323534333036353239342c222b00f00f7665222c5b7b2276616c7565223a22746f7078222c22736f75726365223a6400f2077d5d2c2247656d65656e746520566f6f726265656c648000175d7a006c53222c302c31900038532f538c00f90f333538342c313533355d5d2c313431393830373536382c227365726965738b001f538800001f537700008e2f4433222c312c307a005844332f44337e00313631347e00f907395d5d2c3634323638383530332c22646f73736965727e000055000d0701a04433222c6e756c6c5d5d');
INSERT INTO pages VALUES(5,'entries',0,X'3f050000f2035b5b2261726368696566222c6e756c6c2c370700051700132f1f00f1152e6d65746164617461222c5b313032342c313434345d5d2c313338323438363536392c222b00f0117665222c5b7b2276616c7565223a226661756c7473222c22736f75726365223a6600f2077d5d2c2247656d65656e746520566f6f726265656c648200175d7c006c53222c302c36920038532f538e0090333538342c313533378e00f9023835353831373633352c227365726965738d001f538800001f537700008e2f4431222c312c327a005844312f44317e0040363635367e0010397e00f90231313134313930382c22646f73736965727e000055000d070100150000130109f7000267007f2d52222c322c31850004212d520500088c0071393732382c31359801fb00353734323639302c227265636f72648900005b000f8b00000017000f8d0006ff0c2f6265736c7569742e747874222c332c302c5b31323238382c3234bd000208300008a6008131333331322c3839b001ea3330313837353233372c2266696c3b02ff07422d3031333762646330656137666136306236373763b90000099900fb3f5b225348412d323536222c2265633466646230613563393534313237633530643464326564326339616339336539306233316439333065623839336664616663353632326633646330373135225dda001f3217020549322f4432e50044353336301802af333638343539393333341902041f32d500002f44328c010200690000a7011f35190202021e00012300098e0044383433321a02af313934383937333639361d0203015f000e1d020117000faa020003730009840110361d025e32303939321d020e300008aa005432323031361d029f3533393134353832381d0202ff053333646165643063666130366636326262636330b90000099900081d02f03536653363383362623135653361653861613734383232366465383963323831663031353831633234383463386534643366393333316661646464343235396437225d5d5d');
INSERT INTO pages VALUES(5,'findings',0,X'ea010000f0125b7b2272756c65223a22636865636b73756d2d6d69736d61746368222c226361731b00f2af64696666657273222c227365766572697479223a226572726f72222c2270617468223a22617263686965662f532f44312f44312d522f6265736c7569742e7478742e6d65746164617461222c226c696e65223a31382c22656c656d656e74223a22776161726465222c2265786365727074223a223c7761617264653e656334666462306135633935343132376335306434643265643263396163393365393062333164393330656238393366646166633536323266336463303731353c2f5d00803e222c22617267757200f70673223a5b5b2266696c65222c7b2274657874223a22af00f700227d5d2c5b22616c676f726974686d2500725348412d3235362100677374617465641e000fac002d0257006761637475616c5700f03738356431653665646539393430643934306139343161313631616134343163646230636463363366636533393366626638306362613737636131373739646565227d5d5d7d5d');
INSERT INTO pages VALUES(6,'entries',0,X'aa010000f2035b5b2261726368696566222c6e756c6c2c320700051700132f1f00f2132e4d44544f2e786d6c222c5b313032342c313636375d5d2c3239353138313435312c4900f00c7665222c5b7b2276616c7565223a226d64746f222c22736f7572631000f70b444d5320566f6f726265656c64227d5d2c2247656d65656e74651700018300175d84006154222c302c311700081600282f549600f90f343039362c313933315d5d2c343134303231363233332c2273657269657396001f5493000b12540c010982008e2f4431222c312c3085005844312f443189004037313638890010321f01f9033738393237393433352c22646f73736965728a000056000f1e0109a04431222c6e756c6c5d5d');
INSERT INTO pages VALUES(7,'entries',0,X'7c000000d25b5b224432222c6e756c6c2c300700001200f12b2f44322e4d44544f2e786d6c222c5b313032342c313836395d5d2c333932353131363630372c22646f7373696572222c5b7b2276616c7565223a4f006122736f7572630e00f00c4d5320566f6f726265656c64227d5d2c224432222c6e756c6c5d5d');
INSERT INTO pages VALUES(8,'entries',0,X'3d050000f2035b5b2261726368696566222c6e756c6c2c370700051700132f1f00f2132e6d65746164617461222c5b313032342c313434345d5d2c3637393138303530352c4900f0117665222c5b7b2276616c7565223a227365616c6564222c22736f75726365223a6500f2077d5d2c2247656d65656e746520566f6f726265656c648100175d7b006c53222c302c36910038532f538d0090333538342c313533378d00f90132333130303537332c227365726965738c001f538700001f537600008e2f4431222c312c3279005844312f44317d0040363635367d00f907395d5d2c3131313134313930382c22646f73736965727e000055000d060100150000120109f6000267007f2d52222c322c31850004212d520500088c0071393732382c31359601fb00353734323639302c227265636f72648900005b000f8b00000017000f8d0006ff0c2f6265736c7569742e747874222c332c302c5b31323238382c3234bd000208300008a6008031333331322c3839af01fa00313330313837353233372c2266696c3a02ff07422d3031333762646330656137666136306236373763b90000099900fb3f5b225348412d323536222c2265633466646230613563393534313237633530643464326564326339616339336539306233316439333065623839336664616663353632326633646330373135225dda001f3217020549322f4432e50044353336301802af333638343539393333341902041f32d500002f44328c010200690000a7011f35190202021e00012300098e0044383433321a02af313934383937333639361d0203015f000e1d020117000faa020003730009840110361d025e32303939321d020e300008aa005432323031361d029f3533393134353832381d0202ff053333646165643063666130366636326262636330b90000099900081d02f03536653363383362623135653361653861613734383232366465383963323831663031353831633234383463386534643366393333316661646464343235396437225d5d5d');
CREATE TABLE events (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    delivery BIGINT NOT NULL REFERENCES deliveries (number),
    happened_at BIGINT NOT NULL,
    actor TEXT NOT NULL,
    action TEXT NOT NULL,
    details TEXT NOT NULL
);
INSERT INTO events VALUES(1,1,1797741469763,'DMS of NL-VbGA (token 74064ca858f0)','received','{"channel":"http","containerBytes":9216,"containerSha256":"2fafea3ccaf181fb452a0948c71c6b6a6ca6e3452b6c8d1ff81e720a4c8d39fe"}');
INSERT INTO events VALUES(2,1,1797741469786,'qz','accepted','{"errors":0,"warnings":0,"notices":0}');
INSERT INTO events VALUES(3,1,1797741469843,'DMS of NL-VbGA (token 74064ca858f0)','resent','{"channel":"http","name":"NL-VbGA_topx_20240502T1000.tar","expectedFiles":null,"expectedBytes":null}');
INSERT INTO events VALUES(4,1,1797741469861,'front desk (token 6a3a388e6cea)','release-requested','{}');
INSERT INTO events VALUES(5,1,1797741469900,'qz','released','{"package":"01a291bd-e032-73d5-bfd3-0e57398ceff1","format":"container","payload":{"type":"container","path":"NL-VbGA_topx_20240501T1000.tar","notUnpackedBecause":null},"manifestSha256":"c6b59c1c427b7e4fbd8729998ce3cf451bdd82916d4248160eeff135c8e5bd80"}');
INSERT INTO events VALUES(6,1,1797741469915,'front desk (token 6a3a388e6cea)','purged','{"containerBytes":9216}');
INSERT INTO events VALUES(7,3,1797741469945,'DMS of NL-VbGA (token 74064ca858f0)','received','{"channel":"http","containerBytes":9216,"containerSha256":"03d30f78bd7fca6a7c54506446d34fc94916dad2620c84a8979e9ac26c0e8255"}');
INSERT INTO events VALUES(8,3,1797741469977,'qz','accepted','{"errors":0,"warnings":0,"notices":0}');
INSERT INTO events VALUES(9,3,1797741470004,'front desk (token 6a3a388e6cea)','withdrawn','{"reason":"Verkeerde selectie"}');
INSERT INTO events VALUES(10,4,1797741470023,'DMS of NL-VbGA (token 74064ca858f0)','received','{"channel":"http","containerBytes":9216,"containerSha256":"ff25d1cb1017a29e9ebe3ba5060b2e41434f70f3b5557d51b1f625a89465540d"}');
INSERT INTO events VALUES(11,4,1797741470043,'qz','accepted','{"errors":0,"warnings":0,"notices":0}');
INSERT INTO events VALUES(12,4,1797741470076,'front desk (token 6a3a388e6cea)','totals-entered','{"expectedFiles":1,"expectedBytes":1}');
INSERT INTO events VALUES(13,5,1797741470105,'DMS of NL-VbGA (token 74064ca858f0)','received','{"channel":"http","containerBytes":24064,"containerSha256":"8b7673bbfacf796141a5b9e7cde02bfe63a6e95aa30a545dc772e00a9c4857cf"}');
INSERT INTO events VALUES(14,5,1797741470120,'qz','rejected','{"errors":1,"warnings":0,"notices":0}');
INSERT INTO events VALUES(15,6,1797741470161,'DMS of NL-VbGA (token 74064ca858f0)','received','{"channel":"http","containerBytes":10240,"containerSha256":"89700c09d7cc2a99c965d7abd9fa8a40e074dd4af5bd04560274b37cdc8b2492"}');
INSERT INTO events VALUES(16,6,1797741470173,'qz','accepted','{"errors":0,"warnings":0,"notices":0}');
INSERT INTO events VALUES(17,7,1797741470210,'DMS of NL-VbGA (token 74064ca858f0)','received','{"channel":"http","containerBytes":4096,"containerSha256":"b917a0575fea7e0e1cbb56806e2432fe9bd79b02179ef86ee9686e250a49175e"}');
INSERT INTO events VALUES(18,7,1797741470232,'qz','accepted','{"errors":0,"warnings":0,"notices":0}');
INSERT INTO events VALUES(19,8,1797741470302,'DMS of NL-VbGA (token 74064ca858f0)','received','{"channel":"http","containerBytes":24064,"containerSha256":"e7a1b1b42bb81ad5a85509cdddbb61350005580e163ba83584f0ce2e2551a6d2"}');
INSERT INTO events VALUES(20,8,1797741470314,'qz','accepted','{"errors":0,"warnings":0,"notices":0}');
INSERT INTO events VALUES(21,8,1797741470344,'administrator','release-requested','{}');
INSERT INTO events VALUES(22,8,1797741470388,'qz','release-failed','{"reason":"The package could not be put in the inbox; the log has the cause.","willRetry":true}');
CREATE TABLE uploads (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    -- The ISIL code of the sender that made it, in upper case; empty for staff.
    owner TEXT NOT NULL,
    volume TEXT NOT NULL,
    -- The Upload-Metadata header, as it was sent.
    metadata TEXT NOT NULL,
    announced_bytes BIGINT NOT NULL,
    -- Only bytes that are synced count.
    received_bytes BIGINT NOT NULL DEFAULT 0,
    -- Raised by a request that wants the file's lock. Whoever has the lock then lets go.
    lock_requests BIGINT NOT NULL DEFAULT 0,
    expires_at BIGINT NOT NULL,
    delivery_id TEXT
);
INSERT INTO uploads VALUES(1,'01a291bd-e232-7234-b589-37db84f952e2','NL-VBGA','01a291bd-dfaa-71c8-8bec-31558260154c','filename TkwtVmJHQV90dXNfMjAyNDA1MDFUMTAwMC50YXI=',23552,11776,0,4951341470267,NULL);
CREATE TABLE drop_files (
    folder TEXT NOT NULL,
    name BLOB NOT NULL,
    -- JSON: the inode, size and times of the file that was read.
    stamp TEXT NOT NULL,
    delivery_id TEXT NOT NULL,
    -- The status in the last report that was written.
    reported TEXT,
    PRIMARY KEY (folder, name)
);
CREATE TABLE digikoppeling_transfers (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    direction TEXT NOT NULL,
    status TEXT NOT NULL,
    sender TEXT NOT NULL,
    sender_key TEXT NOT NULL,
    actor TEXT NOT NULL,
    -- What a message finds it by: the name in the address of a PUT, or the filename of a PULL.
    file_key TEXT NOT NULL,
    name TEXT NOT NULL,
    url TEXT,
    context_id TEXT,
    size BIGINT,
    -- JSON: what the message states. Null until there is a message.
    checksum TEXT,
    received_bytes BIGINT NOT NULL DEFAULT 0,
    -- For If-Range: the ETag or the date of the bytes fetched so far.
    validator TEXT,
    created_at BIGINT NOT NULL,
    due_at BIGINT,
    expires_at BIGINT,
    ended_at BIGINT,
    tries TEXT,
    failure TEXT,
    failure_status TEXT,
    -- The id of its delivery.
    delivery TEXT
, failure_nl TEXT);
CREATE TABLE releases (
    delivery BIGINT PRIMARY KEY REFERENCES deliveries (number),
    -- The replica that is at work on it.
    attempt TEXT,
    -- JSON: what that package is. Once this is set, the e-Depot may have it.
    sealed TEXT,
    -- 1 while the inbox shows no trace of a sealed package.
    is_format_1 BIGINT NOT NULL DEFAULT 0, was_blocked BIGINT NOT NULL DEFAULT 0);
INSERT INTO releases VALUES(1,'f98fdae5','{"package":"01a291bd-e032-73d5-bfd3-0e57398ceff1","format":"container","payload":{"type":"container","path":"NL-VbGA_topx_20240501T1000.tar","notUnpackedBecause":null},"manifestSha256":"c6b59c1c427b7e4fbd8729998ce3cf451bdd82916d4248160eeff135c8e5bd80"}',0,0);
INSERT INTO releases VALUES(8,'e2e6ab64','{"package":"01a291bd-e250-7369-b87b-23490902c646","format":"container","payload":{"type":"container","path":"NL-VbGA_sealed_20240501T1000.tar","notUnpackedBecause":null},"manifestSha256":"611790c230c9b822881521e0ceadcca326ffb211ce2812e10dec505ed4f7bfe0"}',0,0);
CREATE TABLE sessions (
    sha256 TEXT PRIMARY KEY,
    token_sha256 TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE new_events (
    event BIGINT PRIMARY KEY
);
CREATE TABLE counters (
    name TEXT NOT NULL,
    label TEXT NOT NULL,
    total BIGINT NOT NULL,
    PRIMARY KEY (name, label)
);
INSERT INTO counters VALUES('check-millis','',127);
INSERT INTO counters VALUES('checks','100',7);
INSERT INTO counters VALUES('container-bytes','',90112);
INSERT INTO counters VALUES('content-bytes','',96);
INSERT INTO counters VALUES('deliveries','accepted',6);
INSERT INTO counters VALUES('files','',4);
INSERT INTO counters VALUES('deliveries','rejected',1);
INSERT INTO counters VALUES('deliveries','released',1);
INSERT INTO counters VALUES('deliveries','withdrawn',1);
INSERT INTO counters VALUES('findings','checksum-mismatch error',1);
CREATE TABLE webhook_messages (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL,
    endpoint TEXT NOT NULL,
    delivery_id TEXT NOT NULL,
    body TEXT NOT NULL,
    happened_at BIGINT NOT NULL);
CREATE TABLE jobs (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    -- What it is about, such as the id of a delivery.
    subject TEXT NOT NULL,
    -- Jobs in one lane do not run side by side.
    lane TEXT,
    -- Null once it is given up, until someone asks for it again.
    due_at BIGINT,
    -- The replica that is at work on it.
    holder TEXT,
    failures BIGINT NOT NULL DEFAULT 0,
    -- The runs that ended with the death of their process, or in another way that the job itself may have caused.
    crashes BIGINT NOT NULL DEFAULT 0,
    UNIQUE (kind, subject)
);
INSERT INTO jobs VALUES(18,'release','01a291bd-e250-7369-b87b-23490902c646','releases sealed',1797741470627,NULL,2,0);
CREATE TABLE origins (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    archive BIGINT NOT NULL REFERENCES archives (number),
    -- 0: the e-Depot has it. 1: the initial export, awaiting release. 2: another that awaits release.
    stage BIGINT NOT NULL,
    -- 0 until the e-Depot has it.
    in_e_depot_at BIGINT NOT NULL DEFAULT 0,
    -- 1 if it describes the archive itself.
    has_archive BIGINT NOT NULL DEFAULT 0,

    delivery BIGINT UNIQUE REFERENCES deliveries (number),
    -- 1 if it makes the archive its sender's, unless staff registered senders.
    makes_owner BIGINT NOT NULL DEFAULT 0,
    -- JSON: the identifiers of what its top folder is part of. Null until that is read for a delivery of format 1.
    part_of TEXT,

    imported_by TEXT,
    added BIGINT,
    undone_at BIGINT
);
INSERT INTO origins VALUES(1,1,0,1797741469707,1,NULL,0,'[]','front desk (token 6a3a388e6cea)',2,NULL);
INSERT INTO origins VALUES(2,1,0,1797741469722,1,NULL,0,'[]','front desk (token 6a3a388e6cea)',1,1797741469734);
INSERT INTO origins VALUES(3,1,0,1797741469900,1,1,0,'[]',NULL,NULL,NULL);
INSERT INTO origins VALUES(5,1,2,0,1,4,0,'[]',NULL,NULL,NULL);
INSERT INTO origins VALUES(6,2,1,0,1,6,1,'[]',NULL,NULL,NULL);
INSERT INTO origins VALUES(7,2,2,0,0,7,1,'[{"value":"T","source":"DMS Voorbeeld"}]',NULL,NULL,NULL);
INSERT INTO origins VALUES(8,3,1,0,1,8,1,'[]',NULL,NULL,NULL);
CREATE TABLE objects (
    origin BIGINT NOT NULL,
    entry BIGINT NOT NULL,
    level TEXT NOT NULL,
    title TEXT,
    -- The first identifier of what it is part of.
    parent TEXT,
    parent_source TEXT,
    -- JSON, for an archive or series: what a later description is compared with.
    particulars TEXT,
    PRIMARY KEY (origin, entry)
) WITHOUT ROWID;
INSERT INTO objects VALUES(1,0,'dossier',NULL,NULL,NULL,NULL);
INSERT INTO objects VALUES(3,0,'archive','Gemeente Voorbeeld',NULL,NULL,'{"standard":"topx-2.3","folder":"archief","metadata":{"aggregatieniveau":"a6ed75f3f4a95f90c1474cf41a6be602d4c9f019db9853e411e469b66043d9d3","classificatie":"900fe59de31169bc54e3ed7d62d2ac33e1a7982bfb202eb4cf9231c1e4da1e11","context":"21bf54dc3086c4c9c5db1ba39ac4930733523860c2386c39210357197f4a1a45","dekking":"e0d929944c19904c44e8cd8b7a6493f01d22458b7f900f366044a580050113b4","eventGeschiedenis":"64539bb4406d9d54f10a6354feb299a9f8f8d4fa00739d22a8ae1d6ad14bf31a","identificatiekenmerk":"070b1c35d9b6c93d7c9bdfc637b8f6ed05420abcee0ee7afbb703b0e65fe376d","naam":"33de0300ea9c10d8d78ca81f8b3cf5322b7910a5d93fc18e2540696bdc2323ac","openbaarheid":"0da9d720240a58036caaca229f8d7f8275ec8ad07023524f7e689b29c4d18a94","taal":"251519923c707483f73fc4e8d9370e7338277eda54f048fee19a55999c0796bd","vertrouwelijkheid":"44bcd01058bbce128184c266f54863aece496c284fb45a45ce7eead9eaf84eb9"}}');
INSERT INTO objects VALUES(3,1,'series','S','topx',NULL,'{"standard":"topx-2.3","folder":"S","metadata":{"aggregatieniveau":"a68a8dd413971bd2b05f2919302e58d61c60f2ba3c3c009b84c2e15561edd2c0","classificatie":"900fe59de31169bc54e3ed7d62d2ac33e1a7982bfb202eb4cf9231c1e4da1e11","context":"21bf54dc3086c4c9c5db1ba39ac4930733523860c2386c39210357197f4a1a45","dekking":"e0d929944c19904c44e8cd8b7a6493f01d22458b7f900f366044a580050113b4","eventGeschiedenis":"64539bb4406d9d54f10a6354feb299a9f8f8d4fa00739d22a8ae1d6ad14bf31a","identificatiekenmerk":"9545319820ec486f9539248e43057f95c8d3bb90a97b35129d364ab69631abf3","naam":"6dfa335f53eb8ba495d1be225fdeedfdd1bbb746d8292506a776f7c2a9f8cf5a","openbaarheid":"0da9d720240a58036caaca229f8d7f8275ec8ad07023524f7e689b29c4d18a94","relatie":"70f3d7493148fb256390bd93ad2f50db7937f40ca17dcf11b02736b6c49d03e3","taal":"251519923c707483f73fc4e8d9370e7338277eda54f048fee19a55999c0796bd","vertrouwelijkheid":"44bcd01058bbce128184c266f54863aece496c284fb45a45ce7eead9eaf84eb9"}}');
INSERT INTO objects VALUES(3,2,'dossier','D1','S',NULL,NULL);
INSERT INTO objects VALUES(5,0,'archive','Gemeente Voorbeeld',NULL,NULL,'{"standard":"topx-2.3","folder":"archief","metadata":{"aggregatieniveau":"a6ed75f3f4a95f90c1474cf41a6be602d4c9f019db9853e411e469b66043d9d3","classificatie":"900fe59de31169bc54e3ed7d62d2ac33e1a7982bfb202eb4cf9231c1e4da1e11","context":"21bf54dc3086c4c9c5db1ba39ac4930733523860c2386c39210357197f4a1a45","dekking":"e0d929944c19904c44e8cd8b7a6493f01d22458b7f900f366044a580050113b4","eventGeschiedenis":"64539bb4406d9d54f10a6354feb299a9f8f8d4fa00739d22a8ae1d6ad14bf31a","identificatiekenmerk":"070b1c35d9b6c93d7c9bdfc637b8f6ed05420abcee0ee7afbb703b0e65fe376d","naam":"33de0300ea9c10d8d78ca81f8b3cf5322b7910a5d93fc18e2540696bdc2323ac","openbaarheid":"0da9d720240a58036caaca229f8d7f8275ec8ad07023524f7e689b29c4d18a94","taal":"251519923c707483f73fc4e8d9370e7338277eda54f048fee19a55999c0796bd","vertrouwelijkheid":"44bcd01058bbce128184c266f54863aece496c284fb45a45ce7eead9eaf84eb9"}}');
INSERT INTO objects VALUES(5,1,'series','S','topx',NULL,'{"standard":"topx-2.3","folder":"S","metadata":{"aggregatieniveau":"a68a8dd413971bd2b05f2919302e58d61c60f2ba3c3c009b84c2e15561edd2c0","classificatie":"900fe59de31169bc54e3ed7d62d2ac33e1a7982bfb202eb4cf9231c1e4da1e11","context":"21bf54dc3086c4c9c5db1ba39ac4930733523860c2386c39210357197f4a1a45","dekking":"e0d929944c19904c44e8cd8b7a6493f01d22458b7f900f366044a580050113b4","eventGeschiedenis":"64539bb4406d9d54f10a6354feb299a9f8f8d4fa00739d22a8ae1d6ad14bf31a","identificatiekenmerk":"9545319820ec486f9539248e43057f95c8d3bb90a97b35129d364ab69631abf3","naam":"6dfa335f53eb8ba495d1be225fdeedfdd1bbb746d8292506a776f7c2a9f8cf5a","openbaarheid":"0da9d720240a58036caaca229f8d7f8275ec8ad07023524f7e689b29c4d18a94","relatie":"70f3d7493148fb256390bd93ad2f50db7937f40ca17dcf11b02736b6c49d03e3","taal":"251519923c707483f73fc4e8d9370e7338277eda54f048fee19a55999c0796bd","vertrouwelijkheid":"44bcd01058bbce128184c266f54863aece496c284fb45a45ce7eead9eaf84eb9"}}');
INSERT INTO objects VALUES(5,2,'dossier','D3','S',NULL,NULL);
INSERT INTO objects VALUES(6,0,'archive','Gemeente Voorbeeld',NULL,NULL,'{"standard":"mdto-1.0","folder":"archief","metadata":{"aggregatieniveau":"4e427f610014c8d19dddf36499e053b4d581f0aca5be7b68a74974774af22d63","archiefvormer":"97aea59db00b3ba6d726db193b942722bf5c349733b000680ebf57be83130ea9","beperkingGebruik":"71ed99e77c3f3e980034a0fa49dfc2c2f73eae923a19cbed2c79958607446973","dekkingInTijd":"477e8b84f9d3d0b278f2dba238698bf4a096cec5b83e0603403933cda84017e5","identificatie":"f95f94493ba13c23ad6c1e79dc55f1826f31eb3e0c7afeca46b0e530eeb0c223","naam":"33de0300ea9c10d8d78ca81f8b3cf5322b7910a5d93fc18e2540696bdc2323ac","waardering":"09d6fd6199b166f7243f2303e42f66e50f057c0b169e7c4630c4b56035a204ee"}}');
INSERT INTO objects VALUES(6,1,'series','T','mdto','DMS Voorbeeld','{"standard":"mdto-1.0","folder":"T","metadata":{"aggregatieniveau":"127632d64ca96a281a5aef696c767340d2c98aefc34ccbb23e8f87351beb9cda","archiefvormer":"97aea59db00b3ba6d726db193b942722bf5c349733b000680ebf57be83130ea9","beperkingGebruik":"71ed99e77c3f3e980034a0fa49dfc2c2f73eae923a19cbed2c79958607446973","dekkingInTijd":"477e8b84f9d3d0b278f2dba238698bf4a096cec5b83e0603403933cda84017e5","identificatie":"307d4309c97129e59fc41f3c5f80b7cc91ab43574e438c4736035c5788c71135","isOnderdeelVan":"92c92401857ecedf25b0eb5d1ca97cd853e57a64edf8a2cdd2939dcf0fdc1864","naam":"7daf027313e5617a0babd44df239623074b6ae7b27fbf59acebd3ba74d4d344b","waardering":"09d6fd6199b166f7243f2303e42f66e50f057c0b169e7c4630c4b56035a204ee"}}');
INSERT INTO objects VALUES(6,2,'dossier','D1','T','DMS Voorbeeld',NULL);
INSERT INTO objects VALUES(7,0,'dossier','D2','T','DMS Voorbeeld',NULL);
INSERT INTO objects VALUES(8,0,'archive','Gemeente Voorbeeld',NULL,NULL,'{"standard":"topx-2.3","folder":"archief","metadata":{"aggregatieniveau":"a6ed75f3f4a95f90c1474cf41a6be602d4c9f019db9853e411e469b66043d9d3","classificatie":"900fe59de31169bc54e3ed7d62d2ac33e1a7982bfb202eb4cf9231c1e4da1e11","context":"21bf54dc3086c4c9c5db1ba39ac4930733523860c2386c39210357197f4a1a45","dekking":"e0d929944c19904c44e8cd8b7a6493f01d22458b7f900f366044a580050113b4","eventGeschiedenis":"64539bb4406d9d54f10a6354feb299a9f8f8d4fa00739d22a8ae1d6ad14bf31a","identificatiekenmerk":"9e570e6f2f2b835f90e4e72b6083005673f50d76a5daac47e33b711081d433a5","naam":"33de0300ea9c10d8d78ca81f8b3cf5322b7910a5d93fc18e2540696bdc2323ac","openbaarheid":"0da9d720240a58036caaca229f8d7f8275ec8ad07023524f7e689b29c4d18a94","taal":"251519923c707483f73fc4e8d9370e7338277eda54f048fee19a55999c0796bd","vertrouwelijkheid":"44bcd01058bbce128184c266f54863aece496c284fb45a45ce7eead9eaf84eb9"}}');
INSERT INTO objects VALUES(8,1,'series','S','sealed',NULL,'{"standard":"topx-2.3","folder":"S","metadata":{"aggregatieniveau":"a68a8dd413971bd2b05f2919302e58d61c60f2ba3c3c009b84c2e15561edd2c0","classificatie":"900fe59de31169bc54e3ed7d62d2ac33e1a7982bfb202eb4cf9231c1e4da1e11","context":"21bf54dc3086c4c9c5db1ba39ac4930733523860c2386c39210357197f4a1a45","dekking":"e0d929944c19904c44e8cd8b7a6493f01d22458b7f900f366044a580050113b4","eventGeschiedenis":"64539bb4406d9d54f10a6354feb299a9f8f8d4fa00739d22a8ae1d6ad14bf31a","identificatiekenmerk":"9545319820ec486f9539248e43057f95c8d3bb90a97b35129d364ab69631abf3","naam":"6dfa335f53eb8ba495d1be225fdeedfdd1bbb746d8292506a776f7c2a9f8cf5a","openbaarheid":"0da9d720240a58036caaca229f8d7f8275ec8ad07023524f7e689b29c4d18a94","relatie":"a919d3b651b19836fab6bcdb6c0657637e4c792dd3b08c794ec4deba58e3fea6","taal":"251519923c707483f73fc4e8d9370e7338277eda54f048fee19a55999c0796bd","vertrouwelijkheid":"44bcd01058bbce128184c266f54863aece496c284fb45a45ce7eead9eaf84eb9"}}');
INSERT INTO objects VALUES(8,2,'dossier','D1','S',NULL,NULL);
INSERT INTO objects VALUES(8,3,'record','D1-R','D1',NULL,NULL);
INSERT INTO objects VALUES(8,5,'dossier','D2','S',NULL,NULL);
INSERT INTO objects VALUES(8,6,'record','D2-R','D2',NULL,NULL);
CREATE TABLE identifiers (
    archive BIGINT NOT NULL,
    identifier TEXT NOT NULL,
    -- Empty if there is none, as in ToPX.
    source TEXT NOT NULL,
    -- 0 for a delivery's dossier or record, so that the database refuses a second. For anything else,
    -- origin * 2^32 + entry.
    claim BIGINT NOT NULL,
    -- 0: an archive or series. 1: a dossier or record. 2: a file directly under an archive or series.
    -- 3: another MDTO file, which has no row in objects.
    class BIGINT NOT NULL,
    origin BIGINT NOT NULL,
    entry BIGINT NOT NULL,
    PRIMARY KEY (archive, identifier, source, claim)
) WITHOUT ROWID;
INSERT INTO identifiers VALUES(1,'D1','',0,1,3,2);
INSERT INTO identifiers VALUES(1,'D3','',0,1,5,2);
INSERT INTO identifiers VALUES(1,'H1','',4294967296,1,1,0);
INSERT INTO identifiers VALUES(1,'S','',12884901889,0,3,1);
INSERT INTO identifiers VALUES(1,'S','',21474836481,0,5,1);
INSERT INTO identifiers VALUES(1,'topx','',12884901888,0,3,0);
INSERT INTO identifiers VALUES(1,'topx','',21474836480,0,5,0);
INSERT INTO identifiers VALUES(2,'D1','DMS Voorbeeld',0,1,6,2);
INSERT INTO identifiers VALUES(2,'D2','DMS Voorbeeld',0,1,7,0);
INSERT INTO identifiers VALUES(2,'T','DMS Voorbeeld',25769803777,0,6,1);
INSERT INTO identifiers VALUES(2,'mdto','DMS Voorbeeld',25769803776,0,6,0);
INSERT INTO identifiers VALUES(3,'D1','',0,1,8,2);
INSERT INTO identifiers VALUES(3,'D1-R','',0,1,8,3);
INSERT INTO identifiers VALUES(3,'D2','',0,1,8,5);
INSERT INTO identifiers VALUES(3,'D2-R','',0,1,8,6);
INSERT INTO identifiers VALUES(3,'S','',34359738369,0,8,1);
INSERT INTO identifiers VALUES(3,'sealed','',34359738368,0,8,0);
CREATE TABLE archive_events (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    archive BIGINT NOT NULL REFERENCES archives (number),
    happened_at BIGINT NOT NULL,
    actor TEXT NOT NULL,
    action TEXT NOT NULL,
    details TEXT NOT NULL
);
INSERT INTO archive_events VALUES(1,1,1797741469709,'front desk (token 6a3a388e6cea)','imported','{"importId":1,"added":2}');
INSERT INTO archive_events VALUES(2,1,1797741469724,'front desk (token 6a3a388e6cea)','imported','{"importId":2,"added":1}');
INSERT INTO archive_events VALUES(3,1,1797741469734,'front desk (token 6a3a388e6cea)','import-undone','{"importId":2,"removed":1,"reason":"Stond ten onrechte op de lijst"}');
INSERT INTO archive_events VALUES(4,1,1797741469741,'front desk (token 6a3a388e6cea)','holding-removed','{"identifier":"H2","source":null,"level":"dossier","reason":"Stond ten onrechte op de lijst"}');
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('jobs',18);
INSERT INTO sqlite_sequence VALUES('origins',8);
INSERT INTO sqlite_sequence VALUES('archive_events',4);
INSERT INTO sqlite_sequence VALUES('profiles',1);
INSERT INTO sqlite_sequence VALUES('archives',3);
INSERT INTO sqlite_sequence VALUES('deliveries',8);
INSERT INTO sqlite_sequence VALUES('events',22);
INSERT INTO sqlite_sequence VALUES('uploads',1);
CREATE INDEX profiles_by_name ON profiles (name, number);
CREATE INDEX deliveries_by_status ON deliveries (status, number);
CREATE INDEX deliveries_by_sender ON deliveries (sender_key, number);
CREATE INDEX deliveries_by_archive ON deliveries (archive_id, number);
CREATE INDEX deliveries_by_digest ON deliveries (container_sha256);
CREATE INDEX deliveries_by_time ON deliveries (received_at);
CREATE INDEX events_by_delivery ON events (delivery, number);
CREATE TRIGGER events_never_updated BEFORE UPDATE ON events
    BEGIN SELECT RAISE(ABORT, 'events are append-only'); END;
CREATE TRIGGER events_never_deleted BEFORE DELETE ON events
    BEGIN SELECT RAISE(ABORT, 'events are append-only'); END;
CREATE INDEX uploads_by_owner ON uploads (owner, number);
CREATE INDEX uploads_by_expiry ON uploads (expires_at);
CREATE INDEX digikoppeling_transfers_by_status ON digikoppeling_transfers (status, number);
CREATE INDEX digikoppeling_transfers_by_file ON digikoppeling_transfers (sender_key, file_key);
CREATE INDEX sessions_by_expiry ON sessions (expires_at);
CREATE INDEX deliveries_damaged ON deliveries (number) WHERE damage IS NOT NULL AND purged_at IS NULL;
CREATE INDEX deliveries_not_released ON deliveries (status) WHERE status = 'accepted' AND failure IS NOT NULL;
CREATE INDEX deliveries_by_last_hash ON deliveries (COALESCE(fixity_checked_at, stored_at))
    WHERE stored_at IS NOT NULL AND purged_at IS NULL;
CREATE TRIGGER events_listed AFTER INSERT ON events
    BEGIN INSERT INTO new_events (event) VALUES (NEW.number); END;
CREATE INDEX jobs_by_turn ON jobs (kind, due_at, number);
CREATE INDEX jobs_by_lane ON jobs (lane, number) WHERE lane IS NOT NULL;
CREATE INDEX jobs_held ON jobs (holder) WHERE holder IS NOT NULL;
CREATE UNIQUE INDEX webhook_messages_by_id ON webhook_messages (id);
CREATE INDEX webhook_messages_by_endpoint ON webhook_messages (endpoint, happened_at);
CREATE INDEX deliveries_to_verify ON deliveries (fixity_requested_at) WHERE fixity_requested_at IS NOT NULL;
CREATE INDEX origins_by_archive ON origins (archive, stage, number);
CREATE INDEX identifiers_of_groupings ON identifiers (origin, entry) WHERE class = 0;
CREATE INDEX groupings_of_all_archives ON identifiers (identifier, source) WHERE class = 0;
CREATE INDEX archive_events_by_archive ON archive_events (archive, number);
CREATE TRIGGER archive_events_never_updated BEFORE UPDATE ON archive_events
    BEGIN SELECT RAISE(ABORT, 'events are append-only'); END;
CREATE TRIGGER archive_events_never_deleted BEFORE DELETE ON archive_events
    BEGIN SELECT RAISE(ABORT, 'events are append-only'); END;
COMMIT;
