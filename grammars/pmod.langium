grammar Pmod

// The grammar is wider than the language. Which statement may stand in which block, and where `*` may be a
// subscript, is left to the checks, which can say more than a parser can.
// Every keyword but the reserved words is also a NAME, so of two alternatives that fit, the first is taken. Two
// tokens of lookahead must decide every choice. What only a token's place can tell is in syntax/token-roles.ts.

entry PmodFile:
    (imports+=Import | blocks+=Block | END)*;

Import:
    'import' path=Quoted;

Block:
    header=Header '{' (statements+=Statement | END)* '}';

Header:
    kind=('ruleset' | 'module' | 'check') name=Name (relation=Relation base=Name ('uses' ruleSet=Name)?)?;

Relation:
    text=('extends' | 'uses');

Statement:
    StatesLine | ObjectsLine | DropLine | ReplaceLine | CellsLine | ArcsLine | CellLine | PickLine | GraphsLine
    | PropertyLine | HaltsLine | AssumeLine | FairLine | LoopLine | ResultLine | ConfluentLine | LoadLine
    | KnownLine | AsynchronousLine | CrashesLine
    | MembranesLine | MembraneLine | PriorityLine | WeakLine | NeuronLine | InputLine | OutputLine | SynapsesLine
    | MembraneRuleLine | NeuronRuleLine | RuleLine;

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
    messages+=Message* ('|' (guards+=Guard | brackets+=GuardBracket)+)?;

Arrow:
    ('->' | '→') modes+=Mode ('.' modes+=Mode)?;

Mode:
    text=('min' | 'max' | '1' | '+');

Message:
    '(' (objects+=Term | 'λ')* ')' way=Way target=Target;

Way:
    text=('up' | 'down' | 'both' | '↑' | '↓' | '↕');

// `repl`, `one` and `spread` are read as names.
Target:
    Name | Numeral | Quoted;

Guard:
    (inhibits?='!' | inhibits?='¬')? object=Term;

// A comparison, or a group of objects and comparisons.
GuardBracket:
    {infer GuardBracket} (inhibits?='!' | inhibits?='¬')? '(' (items+=Item | inner+=GuardBracket | 'λ')*
    (comparator=Comparator (right+=Item | 'λ')*)? ')';

Comparator:
    text=('<=' | '<' | '==' | '!=' | '>=' | '>' | '⊆' | '⊂' | '≠');

// In a part, a bare name may also be a variable or a picked number. The declarations tell.
Term:
    name=Name Subscripts? parts+=Part* Power?;

Part:
    {infer Part} (PART_OPEN (items+=Item | 'λ')* ')' | curly?='{' (items+=Item | 'λ')* '}');

Item:
    Term | Units | Anonymous;

Units:
    amount=Numeral ('..' lastAmount=Numeral)? Power?;

Anonymous:
    text=ANONYMOUS Power?;

fragment Power:
    '^' (count=Amount ('..' lastCount=Numeral)? | '{' count=Amount ('..' lastCount=Numeral)? '}');

Amount:
    Numeral | Name;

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
    'from' path=Quoted
    ('columns' columns+=Cell ',' columns+=Cell | 'encoding' encodings+=Quoted | labels+='labels')*;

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
        'step' step=Numeral (
            ('cell' | 'membrane' | 'neuron') cell=Cell ':' decisions+=Decision (',' decisions+=Decision)*
            | 'deliver' packets+=Packet (',' packets+=Packet)*
        )
        | each?='each' Picks
        | Picks
    );

fragment Picks:
    names+=Name (',' names+=Name)*
    ('in' least=Numeral '..' most=Numeral | distinct?='distinct' | '=' values+=Numeral (',' values+=Numeral)*
    | ':' multisets=Multisets)?;

Multisets:
    least=Numeral ('..' most=Numeral)? (distinct?='distinct')? 'of' patterns+=Term (',' patterns+=Term)*;

LoadLine:
    'load' object=Term 'from' path=Quoted ('encoding' encoding=Quoted)?
    'into' ('cell' cell=Cell | 'column' column=Cell);

Decision:
    Receiver | Instance | RuleCount | Crash;

RuleCount:
    'rule' (label=Label | '#' nth=Numeral) ('^' (times=Numeral | '{' times=Numeral '}'))?;

Crash:
    {infer Crash} 'crash';

Packet:
    from=Cell ('->' | '→') to=Cell ('#' nth=Numeral)?;

Receiver:
    'to' cell=Cell ('^' (copies=Numeral | '{' copies=Numeral '}'))?;

Instance:
    bindings+=Binding+ ('#' nth=Numeral)? | '#' nth=Numeral;

Binding:
    variable=Name '=' (cell=Cell | value=Multiset);

Multiset:
    {infer Multiset} '(' (items+=Item | 'λ')* ')';

KnownLine:
    kind=('neighbors' | 'parents' | 'children') object=Term;

AsynchronousLine:
    {infer AsynchronousLine} 'asynchronous' (fifo?='fifo')?;

CrashesLine:
    'crashes' 'up' 'to' most=Amount;

LoopLine:
    'loop' 'from' 'step' start=Numeral 'to' 'step' end=Numeral;

GraphsLine:
    'graphs' shape=('trees' | 'dags' | 'lines' | 'rings' | 'complete')?
    ('up' 'to' most=Numeral | 'random' count=Numeral 'of' least=Numeral ('..' most=Numeral)?) 'cells';

PropertyLine:
    (kind='always' second='eventually'? | kind='eventually' second='always'? | kind=('finally' | 'possibly'))
    name=Name ':' expression=Formula ('leads' 'to' consequence=Formula)?;

HaltsLine:
    'halts' 'within' expression=Formula ('steps' | 'step');

AssumeLine:
    'assume' expression=Formula;

FairLine:
    {infer FairLine} 'fair';

ResultLine:
    'result' ('objects' objects+=Term (',' objects+=Term)* | expression=Formula);

ConfluentLine:
    {infer ConfluentLine} 'confluent';

// Membranes and neurons

MembranesLine:
    'membranes' skin=Region;

Region:
    '[' cell=Cell inner+=Region* ']';

MembraneLine:
    'membrane' cell=Cell (':' (objects+=Term | 'λ')*)?;

MembraneRuleLine:
    BELOW_MEMBRANE (label=Label ':')? (left+=Term | 'λ')* arrow=BareArrow (right+=Term | 'λ')* sends+=Send*
    dissolve=Dissolve? ('|' guards+=Guard+)?;

BareArrow:
    text=('->' | '→');

Send:
    '(' (objects+=Term | 'λ')* ')' (way='out' | way='in' target=Cell?);

Dissolve:
    text=('dissolve' | 'δ');

PriorityLine:
    'priority' rankings+=Ranking (',' rankings+=Ranking)*;

Ranking:
    labels+=Label ('>' labels+=Label)+;

WeakLine:
    {infer WeakLine} 'weak' 'priorities';

NeuronLine:
    'neuron' cell=Cell (':' (objects+=Term | 'λ')*)?;

NeuronRuleLine:
    BELOW_NEURON (label=Label ':')? factors+=Factor+ ('/' taken+=Term+)? arrow=BareArrow (sent+=Term | 'λ')+
    ('after' delay=Numeral)?;

Factor:
    (spikes+=Term | '(' spikes+=Term+ ')') repeat=('*' | '+')?;

InputLine:
    'input' cell=Cell (':' (train+=Stretch | 'λ')*)?;

Stretch:
    'binary' '(' binary=Amount ')' | spikes=Amount ('^' (times=Amount | '{' times=Amount '}'))?;

OutputLine:
    'output' cells+=Cell (',' cells+=Cell)*;

SynapsesLine:
    'synapses' synapses+=Synapse (',' synapses+=Synapse)*;

Synapse:
    from=Cell ('->' | '→') to=Cell ('weight' weight=Numeral)?;

// Expressions. A formula is flat, so that only brackets make the parser recurse. Precedence, loosest first:
// `all` and `some`, `implies`, `or`, `and`, `not`, comparisons, `sum`, `min`, `max` and `count`, `+ -`,
// `* / %`, the sign.

Formula:
    operands+=Operand (operators+=Operator operands+=Operand)*;

Operator:
    text=('implies' | 'or' | 'and' | '==' | '!=' | '≠' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%');

Operand:
    prefixes+=Prefix* value=Primary;

Prefix:
    text=('not' | '-') | text=('all' | 'some' | 'sum' | 'min' | 'max' | 'count') (variable=Name ':' | terms=Matching ':');

Matching:
    name=Name (Subscripts parts+=Part* | parts+=Part+) ('@' at=Cell)?;

Primary:
    Numeral | Quoted | Count | StateOf | Bracketed | Call | Picked | State;

Count:
    '#' name=Name Subscripts? parts+=Part* ('@' at=Cell)?;

StateOf:
    {infer StateOf} 'state' ('@' at=Cell)?;

Picked:
    name=Name '@' at=Cell;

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

// Which line breaks end a statement is decided in syntax/statements.ts.
terminal END: /[;\r\n]/;
terminal NUMBER: /[0-9]+/;
terminal NAME: /\p{L}[\p{L}\p{M}\p{Nd}']*/u;
terminal STRING: /"(?:[^"\\\r\n]|\\.)*"/;
// Only where a label can stand: before `:` or `before`, after `replace`, `before` or `rule`, and in a priority.
terminal LABEL: /[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}']*(?:\.[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}']*)*/u;
// A `(` that touches what is before it, and opens no message. Where no part can start, it serves as any other `(`.
terminal PART_OPEN: /(?<=\S)\(/;
// A `_` in a part or a guard's bracket that touches no name.
terminal ANONYMOUS: /(?<![\p{L}\p{M}'])_/u;
// Each stands, with no text of its own, before a rule that is below a `membrane` or a `neuron` line.
terminal BELOW_MEMBRANE: /(?<=membrane[^}]*)\s/;
terminal BELOW_NEURON: /(?<=neuron[^}]*)\s/;

hidden terminal SPACE: /[^\S\r\n]+/;
hidden terminal COMMENT: /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//;
