namespace ZkMc.Logic;

/// <summary>Splits the guards of a property's automaton into convex pieces.</summary>
internal static class PropertyCompiler
{
    /// <remarks>
    /// A self-contained model has no <c>ranges</c> property, so nothing shows that its variables stay within their types.
    /// </remarks>
    public static LinearProperty Compile(Property property, Statement statement) =>
        Compile(property, new Linearizer(statement.Observed, property.At) { TrustsTypes = !statement.IsSelfContained });

    public static LinearProperty Compile(Property property, ImmutableArray<Variable> variables) =>
        Compile(property, new Linearizer(variables, property.At));

    private static LinearProperty Compile(Property property, Linearizer linearizer)
    {
        var pieces = new List<EdgePiece>();
        foreach (var edge in property.Automaton.Edges)
        {
            // A certificate that already ranks the doubt as infinite forbids nothing more for it, so its proof stays the same.
            var regions = linearizer.Pieces(edge.Guard).Concat(linearizer.Pieces(edge.Doubt));
            pieces.AddRange(regions.Select(region => new EdgePiece(edge, region)));
            if (pieces.Count > Limits.ConvexPieces)
            {
                throw Linearizer.TooManyPieces(property.At);
            }
        }

        return new LinearProperty(property, [.. pieces]);
    }
}
