namespace ZkMc.Schemes;

/// <summary>What an accepted proof means, in the words of every report.</summary>
/// <param name="Shown">What is now known.</param>
/// <param name="NotShown">What a reader might wrongly take it for.</param>
/// <param name="Disclosed">What the proof tells beside the spec.</param>
internal sealed record Promise(string Shown, ImmutableArray<string> NotShown, string Disclosed)
{
    /// <summary>For a scheme that commits to any relation between states, and publishes certificates.</summary>
    public static Promise OfSystem(Statement statement) => new(
        "Whoever made this proof knows a system with this commitment, "
        + "and every infinite run of that system satisfies each property in this spec.",
        [
            "The proof does not show that the committed system is the product that ships, that it starts, or that it never stops. "
            + "For that, have the commitment opened and audited.",
            .. Where(statement.Observed.Any(v => v.IsInput), "It does not show that the system takes every input; only 'sealed' does."),
        ],
        "Beyond the spec: the padded sizes below, and a certificate for each property, in which hidden variables are only numbered.");

    public static Promise OfMachine(Statement statement)
    {
        var asksForRun = statement.Properties.Any(property => property.AsksForRun);
        return new(
            "Whoever made this proof knows a machine with this commitment, which starts, never stops and takes any input. "
            + "Every run of it satisfies each property in this spec."
            + (asksForRun ? " It has each run that the spec asks for." : "")
            + (statement.Runs.IsEmpty ? "" : " It can follow each log.")
            + (statement.IsDeterministic ? " Its inputs fix its run." : ""),
            [
                statement.Runs.IsEmpty
                    ? "The proof does not show that the committed machine is the product that ships. "
                        + "For that, record logs of the product, or have the commitment opened and audited."
                    : "Only the logs tie the committed machine to the product that ships, and only on the inputs that they try. "
                        + "A log that the vendor knew before it committed shows nothing.",
                .. Where(
                    statement.MayIdle,
                    "This spec has no liveness property and no 'possible' formula, "
                    + "so a machine that idles or ignores its inputs may pass."),
                .. Where(asksForRun, "A run that the spec calls possible is shown once, on inputs of the vendor's choice."),
            ],
            "Beyond the spec: only the padded sizes below.");
    }

    private static string[] Where(bool applies, string limit) => applies ? [limit] : [];
}
