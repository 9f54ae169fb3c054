using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>A command as conjuncts.</summary>
/// <param name="Number">Its place among the steps of the machine: 0 for the first step, and then the commands.</param>
/// <param name="Conjuncts">By rising place.</param>
/// <param name="Writes">The levels that it assigns, rising.</param>
internal sealed record Rule(int Number, Conjunct[] Conjuncts, int[] Writes)
{
    public int LastWrite => Writes.Length == 0 ? -1 : Writes[^1];

    public int FirstLevel => Conjuncts.Length == 0 ? 0 : Conjuncts[0].Place >> 1;

    public int LastLevel => Math.Max(LastWrite, Conjuncts.Length == 0 ? -1 : Conjuncts[^1].Place >> 1);
}

/// <summary>
/// Commands that do the same above a level, so that all work on those levels serves them all. Bundles form a trie.
/// A bundle with no rules is still: it stands for any step that changes nothing from its level down.
/// </summary>
internal sealed class Bundle(int id, int level, Rule[] rules)
{
    public int Id => id;

    public int Level => level;

    public Rule[] Rules => rules;

    public bool IsStill => rules.Length == 0;

    /// <summary>Whether a rule assigns a variable at its level or below.</summary>
    public bool Writes { get; } = Array.Exists(rules, rule => rule.LastWrite >= level);

    /// <summary>Set once they are known.</summary>
    public Strand[]? Strands { get; set; }
}

/// <summary>The rules of a bundle that also do the same at its level.</summary>
/// <param name="Own">Those rules, at that level.</param>
/// <param name="Starts">Their conjuncts whose place is at that level.</param>
/// <param name="Next">Those rules at the next level, or the still bundle if nothing is left of them.</param>
internal sealed record Strand(Bundle Own, Conjunct[] Starts, Bundle Next)
{
    public bool Assigns => !Own.IsStill && Own.Rules[0].Writes.Contains(Own.Level);
}

/// <summary>Makes each <see cref="Bundle"/> once.</summary>
internal sealed class Bundles(Allowance allowance)
{
    private readonly Dictionary<(int Level, Rule[] Rules), Bundle> known = new(EqualityComparer<(int Level, Rule[] Rules)>.Create(
        (a, b) => a.Level == b.Level && a.Rules.SequenceEqual(b.Rules, ReferenceEqualityComparer.Instance),
        key => key.Rules.Aggregate(key.Level, (hash, rule) => Hashing.Mix(hash, rule.Number))));

    public Bundle Still(int level) => Of(level, []);

    public Bundle Of(int level, Rule[] rules)
    {
        allowance.Spend(1 + rules.Length);
        if (!known.TryGetValue((level, rules), out var bundle))
        {
            known[(level, rules)] = bundle = new Bundle(known.Count, level, rules);
        }

        return bundle;
    }

    public Strand[] StrandsOf(Bundle bundle) =>
        bundle.Strands ??= bundle.IsStill ? [new(bundle, [], Still(bundle.Level + 1))] : Part(bundle);

    private Strand[] Part(Bundle bundle)
    {
        var level = bundle.Level;
        Conjunct[] Starts(Rule rule) => Array.FindAll(rule.Conjuncts, conjunct => conjunct.Place >> 1 == level);
        var alike = bundle.Rules.GroupBy(rule => (string.Join(' ', Starts(rule).Select(c => c.Id)), IsDone: rule.LastLevel <= level));
        Bundle Below(bool isDone, Rule[] rules) => isDone ? Still(level + 1) : Of(level + 1, rules);
        return [.. alike.Select(same => new Strand(Of(level, [.. same]), Starts(same.First()), Below(same.Key.IsDone, [.. same])))];
    }
}
