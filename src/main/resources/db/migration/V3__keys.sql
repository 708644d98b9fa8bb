create table api_key (
    name       varchar(60) primary key,
    role       varchar(20) not null,
    key_hash   varchar(64) not null unique,
    created_at timestamp with time zone not null
);
