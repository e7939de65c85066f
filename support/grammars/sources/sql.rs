//! PostgreSQL's SQL: hundreds of keywords in any case, some of more than 16 bytes, and `$` in names.

use automata_rt::Lexer;

macro_rules! grammar {
    ($($name:ident $text:tt)*) => {
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(skip r"[ \t\r\n\f]+", skip(r"--[^\n]*"))]
        #[lexer(skip r"/\*([^*]|\*+[^*/])*\*+/")]
        pub enum Token {
            $(#[token($text, ignore(case))] $name,)*
            #[regex("[A-Za-z_][A-Za-z0-9_$]*", priority = 1)]
            Ident,
            #[regex(r#""([^"\n]|"")*""#)]
            QuotedIdent,
            #[regex(r"\$[0-9]+")]
            Parameter,
            #[regex(r"\$[A-Za-z_]*\$")]
            DollarQuote,
            #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
            Number,
            #[regex(r"'([^']|'')*'")]
            #[regex(r"[eE]'([^'\\]|''|\\(.|\n))*'")]
            String,
            #[regex(r"\\[^\n]*")]
            Command,
        }
    };
}

grammar! {
    Abort "abort" Action "action" Add "add" After "after" Aggregate "aggregate" All "all"
    Alter "alter" Always "always" Analyze "analyze" And "and" Any "any" Array "array" As "as"
    Asc "asc" Attach "attach" Authorization "authorization" Before "before" Begin "begin"
    Between "between" Bigint "bigint" Boolean "boolean" Both "both" By "by" Cache "cache"
    Call "call" Cascade "cascade" Case "case" Cast "cast" Char "char" Character "character"
    Characteristics "characteristics" Check "check" Close "close" Cluster "cluster"
    Coalesce "coalesce" Collate "collate" Collation "collation" Column "column"
    Comment "comment" Commit "commit" Committed "committed" Concurrently "concurrently"
    Conflict "conflict" Constraint "constraint" Constraints "constraints" Copy "copy"
    Costs "costs" Create "create" Cross "cross" Cube "cube" Current "current"
    CurrentDate "current_date" CurrentRole "current_role" CurrentSchema "current_schema"
    CurrentTime "current_time" CurrentTimestamp "current_timestamp" CurrentUser "current_user"
    Cursor "cursor" Cycle "cycle" Data "data" Database "database" Day "day"
    Deallocate "deallocate" Decimal "decimal" Declare "declare" Default "default"
    Deferrable "deferrable" Deferred "deferred" Delete "delete" Delimiter "delimiter"
    Desc "desc" Detach "detach" Disable "disable" Distinct "distinct" Do "do" Domain "domain"
    Double "double" Drop "drop" Each "each" Else "else" Enable "enable" End "end" Enum "enum"
    Escape "escape" Except "except" Exclude "exclude" Exclusive "exclusive" Execute "execute"
    Exists "exists" Explain "explain" Extension "extension" Extract "extract" False "false"
    Fetch "fetch" Filter "filter" First "first" Float "float" Following "following" For "for"
    Force "force" Foreign "foreign" From "from" Full "full" Function "function"
    Generated "generated" Grant "grant" Greatest "greatest" Group "group" Grouping "grouping"
    Having "having" Hour "hour" Identity "identity" If "if" Ilike "ilike" Immediate "immediate"
    Immutable "immutable" In "in" Including "including" Increment "increment" Index "index"
    Inherit "inherit" Inherits "inherits" Initially "initially" Inner "inner" Insert "insert"
    Instead "instead" Int "int" Integer "integer" Intersect "intersect" Interval "interval"
    Into "into" Is "is" Isolation "isolation" Join "join" Key "key" Language "language"
    Last "last" Lateral "lateral" Leading "leading" Least "least" Left "left" Level "level"
    Like "like" Limit "limit" Local "local" Lock "lock" Match "match"
    Materialized "materialized" Merge "merge" Minute "minute" Month "month" Natural "natural"
    New "new" Next "next" No "no" Not "not" Nothing "nothing" Null "null" Nullif "nullif"
    Nulls "nulls" Numeric "numeric" Of "of" Off "off" Offset "offset" Old "old" On "on"
    Only "only" Operator "operator" Option "option" Options "options" Or "or" Order "order"
    Outer "outer" Over "over" Overlaps "overlaps" Owner "owner" Partition "partition"
    Policy "policy" Position "position" Preceding "preceding" Precision "precision"
    Prepare "prepare" Primary "primary" Privileges "privileges" Procedure "procedure"
    Publication "publication" Range "range" Read "read" Real "real" Recursive "recursive"
    References "references" Refresh "refresh" Reindex "reindex" Release "release"
    Rename "rename" Repeatable "repeatable" Replace "replace" Reset "reset" Restrict "restrict"
    Return "return" Returning "returning" Returns "returns" Revoke "revoke" Right "right"
    Role "role" Rollback "rollback" Rollup "rollup" Row "row" Rows "rows" Rule "rule"
    Savepoint "savepoint" Schema "schema" Second "second" Security "security" Select "select"
    Sequence "sequence" Serializable "serializable" Server "server" Session "session" Set "set"
    Setof "setof" Show "show" Smallint "smallint" Some "some" Stable "stable" Start "start"
    Statement "statement" Statistics "statistics" Strict "strict" Subscription "subscription"
    Substring "substring" Table "table" Tablespace "tablespace" Temp "temp"
    Temporary "temporary" Text "text" Then "then" Time "time" Timestamp "timestamp" To "to"
    Trailing "trailing" Transaction "transaction" Trigger "trigger" Trim "trim" True "true"
    Truncate "truncate" Type "type" Unbounded "unbounded" Union "union" Unique "unique"
    Unlogged "unlogged" Update "update" User "user" Using "using" Vacuum "vacuum" Valid "valid"
    Value "value" Values "values" Varchar "varchar" Variadic "variadic" Verbose "verbose"
    View "view" Volatile "volatile" When "when" Where "where" Window "window" With "with"
    Within "within" Without "without" Work "work" Write "write" Year "year" Zone "zone"
    LParen "(" RParen ")" LBracket "[" RBracket "]" LBrace "{" RBrace "}" Comma ","
    Semicolon ";" Colon ":" Dot "." Question "?" Tilde "~" Bang "!" Plus "+" Minus "-" Star "*"
    Slash "/" Percent "%" Caret "^" Amp "&" Pipe "|" Less "<" Greater ">" Equal "=" Hash "#"
    At "@" ColonColon "::" ColonEqual ":=" Arrow "->" LongArrow "->>" FatArrow "=>" Shl "<<"
    Shr ">>" LessEqual "<=" GreaterEqual ">=" NotEqual "<>" BangEqual "!=" AmpAmp "&&"
    PipePipe "||"
}
