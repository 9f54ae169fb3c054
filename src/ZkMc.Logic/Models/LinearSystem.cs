namespace ZkMc.Logic;

/// <summary>An <see cref="Assignment"/> whose bounds are linear.</summary>
internal sealed record Update(int Variable, Form? Low, Form? High)
{
    public bool IsExact => Low is not null && Low.Equals(High);
}

/// <summary>One convex piece of a command.</summary>
/// <param name="Guard">Where it is enabled, over x. It includes the declared ranges and Low ≤ High for each update.</param>
/// <param name="Updates">By rising variable. Variables not listed keep their values.</param>
/// <param name="Relation">The same step as one polyhedron over (x, x').</param>
/// <param name="Origin">Null for a stuttering step, whether or not it moves inputs.</param>
internal sealed record Step(Polyhedron Guard, ImmutableArray<Update> Updates, Polyhedron Relation, Command? Origin)
{
    public string Describe() => Origin?.Describe() ?? Command.Stuttering;
}

/// <summary>A model as two secret families of polyhedra, stuttering included: what the symbolic and folding schemes commit to.</summary>
internal sealed record LinearSystem(
    ImmutableArray<Variable> Variables, int ObservedCount, ImmutableArray<Polyhedron> Initial, ImmutableArray<Step> Steps)
{
    public ImmutableArray<Polyhedron> Relations => ImmutableArray.CreateRange(Steps, step => step.Relation);
}
