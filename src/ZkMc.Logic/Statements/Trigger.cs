namespace ZkMc.Logic;

/// <summary>The left side of an implication in a property. It serves warnings only, and never enters a proof.</summary>
/// <param name="At">Where it is written.</param>
/// <param name="Text">For people.</param>
/// <param name="Depth">The number of implications on whose right side it stands.</param>
/// <param name="Instances">One for each round of the quantifiers around it.</param>
internal sealed record Trigger(SourceSpan At, string Text, int Depth, ImmutableArray<TriggerInstance> Instances);

/// <param name="Premise">The left side alone.</param>
/// <param name="Reached">True of every run on which the premise holds at a moment when the property reads it.</param>
internal sealed record TriggerInstance(Ltl Premise, Ltl Reached);
