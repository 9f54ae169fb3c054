namespace ZkMc.Language.Promela;

/// <summary>A process in a <see cref="Population"/>. Of one that can run no other, all that matters is whether it can end.</summary>
/// <param name="Slot">Null if it can run no other.</param>
/// <param name="At">Where it stands, if it has a slot.</param>
/// <param name="Known">The locals whose values are known.</param>
/// <param name="IsMortal">Whether it has no slot, and may end at any time.</param>
internal sealed record Member(Slot? Slot, Location? At, ImmutableSortedDictionary<int, int> Known, bool IsMortal = false);

/// <summary>A state of the <see cref="Census"/>. It stands for all the model's states that agree with it.</summary>
/// <param name="Members">By pid.</param>
/// <param name="Known">The globals whose values are known.</param>
/// <param name="Spoiled">The globals that a member without a slot may write at any time.</param>
/// <param name="Holder">The pid that is inside an atomic sequence, if any.</param>
internal sealed record Population(
    ImmutableList<Member> Members, ImmutableSortedDictionary<int, int> Known, ImmutableSortedSet<int> Spoiled, int? Holder = null)
{
    public int? Value(Expression expression, int pid) => expression.Value(leaf => leaf switch
    {
        Builtin { Name: "_pid" } => pid,
        Builtin { Name: "_nr_pr" } => Members.Count,
        Reference { Subscripts: [] } read when (read.IsLocal ? Members[pid].Known : Known).TryGetValue(read.Offset, out var value) => value,
        _ => null,
    });

    public Population With(int pid, Member member) => this with { Members = Members.SetItem(pid, member) };

    /// <summary>Equal for equal states.</summary>
    public string Key(Dictionary<Process, int> numbers)
    {
        List<int> key = [Holder ?? -1, Spoiled.Count, .. Spoiled];
        Add(Known);
        foreach (var member in Members)
        {
            key.AddRange(member.Slot is null ? [member.IsMortal ? -1 : -2] : [numbers[member.Slot.Process], member.At!.Number]);
            Add(member.Known);
        }

        return string.Join(' ', key);

        void Add(ImmutableSortedDictionary<int, int> known) => key.AddRange([known.Count, .. known.Keys, .. known.Values]);
    }
}
