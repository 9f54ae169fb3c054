namespace ZkMc.Schemes;

internal static class SchemeRegistry
{
    /// <summary>By <see cref="SchemeKind"/>, which is the number that files hold.</summary>
    public static ImmutableArray<IScheme> All { get; } =
        [new Symbolic.SymbolicScheme(), new Explicit.ExplicitScheme(), new Folding.FoldingScheme(), new Sealed.SealedScheme()];

    public static IScheme DefaultWithSetup => Of(SchemeKind.Folding);

    public static IScheme Of(SchemeKind kind) => All[(int)kind];

    public static string NameOf(SchemeKind kind) => SchemeNames.All[(int)kind];
}
