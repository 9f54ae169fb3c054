using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>A conjunction that holds initially, is kept by each step, and implies that all variables are in range.</summary>
/// <param name="Bounds">Each bounds one variable on one side.</param>
/// <param name="Clauses">They mean something only within the bounds.</param>
internal sealed record ClauseInvariant(ImmutableArray<Condition> Bounds, ImmutableArray<Condition> Clauses);
