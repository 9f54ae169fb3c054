namespace ZkMc.Schemes.Sealed;

/// <summary>The properties as the frame takes them. Their order is that of a proof file, so that of a spec does not matter.</summary>
internal static class SealedClaims
{
    public static ImmutableArray<Property> Sorted(IEnumerable<Property> properties) =>
        [.. properties.OrderBy(property => property.Name, StringComparer.Ordinal)];

    public static Claims Of(ImmutableArray<Property> sorted) =>
        new([.. sorted.Select(property => new AutomatonClaim(property.Automaton, property.AsksForRun))]);

    /// <summary>All that a proof holds for one property, beside its name and digest.</summary>
    public static byte[] KindOf(Property property) => [(byte)property.Kind];

    /// <exception cref="RejectedException">It is of no kind.</exception>
    public static ClaimKind KindOf(Claim claim) => claim.Data.Span is [var kind] && Enum.IsDefined((ClaimKind)kind)
        ? (ClaimKind)kind
        : throw RejectedException.Malformed("a claim is of no known kind");
}
