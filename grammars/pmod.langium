grammar Pmod

// The grammar is wider than the language. Which statement may stand in which block, and where `*` may be a
// subscript, is left to the checks, which can say more than a parser can.
// Every keyword that starts no statement is also a NAME. Two tokens of lookahead must decide every choice.

entry PmodFile:
    (imports+=Import | blocks+=Block | END)*;

Import:
    'import' path=Quoted;

Block:
    header=Header '{' (statements+=Statement | END)* '}';

Header:
    kind=('ruleset' | 'module' | 'check') name=Name (relation=Relation base=Name)?;

Relation:
    text=('extends' | 'uses');

Statement:
    StatesLine | ObjectsLine | DropLine | ReplaceLine | RuleLine
    | CellsLine | ArcsLine | CellLine | PickLine | GraphsLine | PropertyLine | HaltsLine;

// Rule sets

StatesLine:
    'states' ranges+=StateRange (',' ranges+=StateRange)*;

StateRange:
    first=State ('..' last=State)?;

State:
    stem=NAME ('_' (index=NUMBER | '{' index=NUMBER '}'))?;

ObjectsLine:
    'objects' objects+=Term (',' objects+=Term)*;

DropLine:
    'drop' ('state' states+=StateRange (',' states+=StateRange)* | 'rule' labels+=Label (',' labels+=Label)*);

ReplaceLine:
    'replace' label=Label ':' rule=RuleBody;

RuleLine:
    (label=Label ('before' before=Label)? ':')? rule=RuleBody;

RuleBody:
    from=State (left+=Term | 'λ')* arrow=Arrow to=State (right+=Term | 'λ')*
    messages+=Message* ('|' guards+=Guard+)?;

Arrow:
    ('->' | '→') modes+=Mode ('.' modes+=Mode)?;

Mode:
    text=('min' | 'max');

Message:
    '(' (objects+=Term | 'λ')* ')' way=Way target=Target;

Way:
    text=('up' | 'down' | 'both' | '↑' | '↓' | '↕');

// `repl`, `one` and `spread` are read as names.
Target:
    Name | Numeral | Quoted;

Guard:
    (inhibits?='!' | inhibits?='¬')? object=Term;

Term:
    name=Name Subscripts? ('^' (count=Numeral | '{' count=Numeral '}'))?;

fragment Subscripts:
    '_' (subscripts+=Subscript | '{' subscripts+=Subscript (',' subscripts+=Subscript)* '}');

Subscript:
    Name | Numeral | Quoted | Star;

// Modules and checks

CellsLine:
    'cells' ranges+=CellRange (',' ranges+=CellRange)*;

CellRange:
    first=Cell ('..' last=Numeral)?;

Cell:
    Name | Numeral | Quoted;

ArcsLine:
    'arcs' sources+=ArcSource (',' sources+=ArcSource)*;

ArcSource:
    GraphFile | GeneratedGraph | ArcChain;

GraphFile:
    'from' path=Quoted;

GeneratedGraph:
    name=Name '(' (arguments+=Numeral (',' arguments+=Numeral)*)? ')';

ArcChain:
    cells+=Cell (('->' | '→') cells+=Cell)+;

CellLine:
    'cell' (others=Star | ranges+=CellRange (',' ranges+=CellRange)*)
    ('uses' ruleSet=Name (contents=Contents)? | contents=Contents);

Contents:
    {infer Contents} ':' (state=State (objects+=Term | 'λ')* | 'λ')?;

PickLine:
    'pick' (
        'step' step=Numeral 'cell' cell=Cell ':' decisions+=Decision (',' decisions+=Decision)*
        | names+=Name (',' names+=Name)*
    );

Decision:
    Receiver | Instance;

Receiver:
    'to' cell=Cell ('^' (copies=Numeral | '{' copies=Numeral '}'))?;

Instance:
    bindings+=Binding+;

Binding:
    variable=Name '=' cell=Cell;

GraphsLine:
    'graphs' ('up' 'to' most=Numeral | 'random' count=Numeral 'of' least=Numeral ('..' most=Numeral)?) 'cells';

PropertyLine:
    kind=('always' | 'finally') name=Name ':' expression=Formula;

HaltsLine:
    'halts' 'within' expression=Formula ('steps' | 'step');

// Expressions. A formula is flat, so that only brackets make the parser recurse. Precedence, loosest first:
// `all` and `some`, `implies`, `or`, `and`, `not`, comparisons, `sum`, `+ -`, `* / %`, the sign.

Formula:
    operands+=Operand (operators+=Operator operands+=Operand)*;

Operator:
    text=('implies' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%');

Operand:
    prefixes+=Prefix* value=Primary;

Prefix:
    text=('not' | '-') | text=('all' | 'some' | 'sum') variable=Name ':';

Primary:
    Numeral | Quoted | Count | StateOf | Bracketed | Call | State;

Count:
    '#' name=Name Subscripts? ('@' at=Cell)?;

StateOf:
    {infer StateOf} 'state' ('@' at=Cell)?;

Bracketed:
    '(' formula=Formula ')';

Call:
    name=Name '(' (arguments+=Formula (',' arguments+=Formula)*)? ')';

// Leaves. Each is a node, so that each has its own place in the text.

Name:
    text=NAME;

Numeral:
    text=NUMBER;

Quoted:
    text=STRING;

Label:
    text=LABEL;

Star:
    text='*';

// A line break ends a statement unless a comma comes before it.
terminal END: /[;\r\n]/;
terminal NUMBER: /[0-9]+/;
terminal NAME: /\p{L}[\p{L}\p{M}\p{Nd}']*/u;
terminal STRING: /"(?:[^"\\\r\n]|\\.)*"/;
// Only where a label can stand: before `:` or `before`, and after `replace`, `before` or `drop rule`.
terminal LABEL: /[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}']*(?:\.[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}']*)*/u;

hidden terminal SPACE: /[^\S\r\n]+/;
hidden terminal COMMENT: /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//;
