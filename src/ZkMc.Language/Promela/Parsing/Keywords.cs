namespace ZkMc.Language.Promela;

/// <summary>The words that cannot be names, and among them those of the constructs that are refused.</summary>
internal static class Keywords
{
    private static readonly HashSet<string> Taken =
    [
        "active", "assert", "atomic", "bit", "bool", "break", "byte", "chan", "d_step", "do", "else", "empty", "eval", "false", "fi", "for",
        "full", "goto", "hidden", "if", "init", "inline", "int", "len", "local", "ltl", "mtype", "nempty", "nfull", "od", "of", "pid",
        "printf", "printm", "proctype", "provided", "return", "run", "select", "short", "show", "skip", "timeout", "true", "typedef",
        "unsigned", "xr", "xs", "_", "_nr_pr", "_pid",
    ];

    public static bool Has(string word) => Taken.Contains(word) || Refused(word) is not null;

    /// <summary>Null unless the word belongs to a construct that is refused.</summary>
    public static InputException? Refusal(Word word) =>
        word.Kind == WordKind.Name && Refused(word.Text) is var (construct, advice) ? word.Refusal(construct, advice) : null;

    private static (string Construct, string Advice)? Refused(string word) => word switch
    {
        "c_code" or "c_decl" or "c_expr" or "c_state" or "c_track" => ($"embedded C ('{word}')", ""),
        "priority" or "_priority" or "get_priority" or "set_priority" => ($"priorities ('{word}')", "A 'provided' clause can stand in."),
        "unless" => ("'unless'", "Make the escape an option of an 'if' or a 'do'."),
        "never" => ("'never' claims", "State the property in an 'ltl' block or in a spec."),
        "trace" or "notrace" => ($"'{word}' blocks", "State the property in an 'ltl' block or in a spec."),
        "D_proctype" => ("'D_proctype'", "Write 'proctype'."),
        "enabled" or "pc_value" or "np_" or "_last" => ($"'{word}'", ""),
        "STDIN" => ("the channel 'STDIN'", "It serves only SPIN's simulations."),
        "run" => ("'run' inside an expression", "It may be a statement, or all that stands after '='."),
        _ => null,
    };
}
