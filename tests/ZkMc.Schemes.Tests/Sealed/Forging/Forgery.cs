namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>Rows that prove a claim, and the one thing that would have to be missing from the rules for them to hold.</summary>
internal sealed record Forgery(Draft Draft, Weakening Weakening)
{
    /// <summary>Proves that a counter which grows for ever stays below 4.</summary>
    public static Forgery Of(Weakening weakening, Action<Draft> write) => On(new Draft(), weakening, write);

    public static Forgery On(Draft draft, Weakening weakening, Action<Draft> write)
    {
        write(draft);
        return new Forgery(draft, weakening);
    }
}
