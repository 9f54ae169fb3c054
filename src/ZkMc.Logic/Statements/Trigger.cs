namespace ZkMc.Logic;

/// <summary>The left side of an implication in a property. It serves warnings only, and never enters a proof.</summary>
/// <param name="At">Where it is written.</param>
/// <param name="Text">For people.</param>
/// <param name="Depth">The number of implications on whose right side it stands.</param>
/// <param name="Instances">
/// For each round of the quantifiers around it, a formula that is true of every run on which it holds when the property reads it.
/// </param>
internal sealed record Trigger(SourceSpan At, string Text, int Depth, ImmutableArray<Ltl> Instances);
