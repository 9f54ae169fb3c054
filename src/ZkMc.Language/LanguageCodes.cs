namespace ZkMc.Language;

internal static class LanguageCodes
{
    /// <summary>A file is missing or cannot be read.</summary>
    public const int UnreadableFile = 1001;

    /// <summary>A file is not text, or its encoding is ambiguous.</summary>
    public const int BadEncoding = 1002;

    /// <summary>A file is neither a spec nor a self-contained model.</summary>
    public const int NotASpec = 1003;

    /// <summary>An input is past a stated limit on size, nesting or expansion.</summary>
    public const int PastLimit = 1004;

    /// <summary>Loading stopped because there are too many errors.</summary>
    public const int TooManyErrors = 1005;

    /// <summary>A model, a formula or a certificate has a syntax error.</summary>
    public const int Syntax = 1101;

    /// <summary>A word in a formula can be read in more than one way.</summary>
    public const int AmbiguousWord = 1102;

    /// <summary>In <c>G a -&gt; b</c>, G covers only the left side of the implication.</summary>
    public const int NarrowAlways = 1103;

    /// <summary>A formula, or the left side of its implication, is under no temporal operator, so only the first state counts.</summary>
    public const int FirstStateOnly = 1104;

    /// <summary>In <c>G a &amp;&amp; b</c> and the like, the temporal operator covers only the left side.</summary>
    public const int NarrowOperator = 1105;

    /// <summary><c>--x</c> or <c>x =- 1</c> is read as negation, and subtracts nothing.</summary>
    public const int MisreadSign = 1106;

    /// <summary>Inside double quotes, YAML turns <c>/\</c> or <c>\/</c> into a division.</summary>
    public const int LostBackslash = 1107;

    /// <summary>A name is not declared.</summary>
    public const int UnknownName = 1201;

    /// <summary>A name is declared twice, and the declarations disagree.</summary>
    public const int Redeclared = 1202;

    /// <summary>A number, a condition, an array or a temporal formula stands where another of these is needed.</summary>
    public const int WrongType = 1203;

    /// <summary>A value must be constant, and depends on a variable.</summary>
    public const int NotConstant = 1204;

    /// <summary>A constant or a definition depends on itself.</summary>
    public const int Circular = 1205;

    /// <summary>A range or an array has no values.</summary>
    public const int EmptyType = 1206;

    /// <summary>An expression has, or could have, a zero divisor, an index out of bounds or a negative exponent or shift.</summary>
    public const int Undefined = 1207;

    /// <summary>A command assigns a variable twice, or assigns what is defined or is no variable.</summary>
    public const int BadAssignment = 1208;

    /// <summary>The model neither assigns nor defines an observed variable, nor mentions it in <c>init</c>.</summary>
    public const int UnusedObserved = 1209;

    /// <summary>A <c>--const</c> option names no constant of the model, names a public one, or has a bad value.</summary>
    public const int BadOverride = 1210;

    /// <summary>A variable is compared with, or given, a value name of another type.</summary>
    public const int ForeignValue = 1211;

    /// <summary>A declaration does not belong in this kind of file.</summary>
    public const int Misplaced = 1212;

    /// <summary>A line names a state that the automaton does not have.</summary>
    public const int UnknownState = 1213;

    /// <summary>The ranks of one certificate differ in length.</summary>
    public const int RankLength = 1214;

    /// <summary>The counter of a loop or quantifier hides another name.</summary>
    public const int Shadowed = 1215;

    /// <summary>A <c>--const</c> option has no effect, since the command reads no model.</summary>
    public const int IgnoredOverride = 1216;

    /// <summary>A loop or quantifier has no rounds, since its bounds count downwards.</summary>
    public const int ReversedBounds = 1217;

    /// <summary>A property compares with a value outside the type, so the comparison is always or never true.</summary>
    public const int OffType = 1218;

    /// <summary>The model sets an input, or mentions one in <c>init</c> or in an observed name's definition.</summary>
    public const int ConstrainedInput = 1219;

    /// <summary>The model has an <c>any</c> or a <c>fair</c> group, and the spec has <c>deterministic: true</c>.</summary>
    public const int ForbiddenChoice = 1220;

    /// <summary>The model defines an element that is not observed, or computes an observed name from an unbounded <c>any</c>.</summary>
    public const int BadDefinition = 1221;

    /// <summary>A spec is not valid YAML.</summary>
    public const int Yaml = 1301;

    /// <summary>YAML would misread a value unless it is quoted.</summary>
    public const int NeedsQuotes = 1302;

    /// <summary>A spec has an unknown or duplicate key.</summary>
    public const int BadKey = 1303;

    /// <summary>A key of a spec has a missing or unsuitable value.</summary>
    public const int BadValue = 1304;

    /// <summary>A name in a spec is reserved, or cannot serve as a variable's or a file's name.</summary>
    public const int BadName = 1305;

    /// <summary>A spec states no property of its own.</summary>
    public const int NoProperties = 1306;

    /// <summary>The sealed scheme is given <c>deadlock: ignore</c>, or a self-contained model.</summary>
    public const int NotForSealed = 1307;

    /// <summary>The scheme has no use for a key under <c>shape</c>.</summary>
    public const int IgnoredShape = 1308;
}
