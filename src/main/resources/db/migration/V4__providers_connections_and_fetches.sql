create table declared_provider (
    name   varchar(60) primary key,
    source varchar not null
);

create table connection (
    provider  varchar(60) not null,
    id        varchar(60) not null,
    config    varchar     not null,
    schedules varchar     not null,
    primary key (provider, id)
);

-- AES-GCM over a JSON object of names and values.
create table secret (
    owner  varchar(255) primary key,
    sealed bytea not null
);

-- Where the last successful fetch of an object left off.
create table bookmark (
    stub_id        bigint primary key references stub on delete cascade,
    first_entry    integer      not null,
    recipe_name    varchar(255) not null,
    scope          varchar(64)  not null,
    provider_state varchar,
    fetched_at     timestamp with time zone not null
);

-- A fetch that has not finished, and the pages that it has stored so far.
create table draft (
    object_id  varchar(255) primary key,
    scope      varchar(64) not null,
    checkpoint varchar,
    pages      integer     not null,
    waits      integer     not null,
    started_at timestamp with time zone not null,
    expires_at timestamp with time zone not null
);

create table draft_page (
    object_id  varchar(255)  not null references draft on delete cascade,
    ordinal    integer       not null,
    unit_key   varchar(64)   not null references unit,
    media_type varchar(255)  not null,
    file_name  varchar(255),
    origin     varchar(2000) not null,
    parent     varchar,
    arrived_at timestamp with time zone not null,
    new_unit   boolean       not null,
    primary key (object_id, ordinal)
);
create index draft_page_unit on draft_page (unit_key);

-- How the last fetch of each object ended.
create table fetch_outcome (
    object_id     varchar(255) primary key,
    object_type   varchar(255) not null,
    provider      varchar(60)  not null,
    connection_id varchar(60)  not null,
    resource      varchar(60)  not null,
    failure       varchar,
    records       integer,
    ended_at      timestamp with time zone not null,
    foreign key (provider, connection_id) references connection on delete cascade
);

-- Here rather than at start-up, so that they stay away once deleted.
insert into connection (provider, id, config, schedules)
values ('github', 'public', '{}', '{}'),
       ('file', 'samples', '{"samples":true}', '{}');
