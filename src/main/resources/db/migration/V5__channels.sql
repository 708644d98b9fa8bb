create table channel (
    kind   varchar(60) not null,
    id     varchar(60) not null,
    config varchar     not null,
    events varchar     not null,
    primary key (kind, id)
);

create table delivery (
    id              varchar(40) primary key,
    channel_kind    varchar(60) not null,
    channel_id      varchar(60) not null,
    notice          varchar     not null,
    state           varchar(20) not null,
    attempts        integer     not null,
    last_error      varchar,
    created_at      timestamp with time zone not null,
    next_attempt_at timestamp with time zone,
    foreign key (channel_kind, channel_id) references channel on delete cascade
);
create index delivery_channel on delivery (channel_kind, channel_id, created_at);
