namespace ZkMc.Logic;

/// <summary>Lets arrays be keys. Its hash codes are not seeded, so it is not for arrays that an adversary chooses.</summary>
internal sealed class SameItems<T> : IEqualityComparer<T[]>
    where T : notnull
{
    public static SameItems<T> Instance { get; } = new();

    public bool Equals(T[]? x, T[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(T[] items)
    {
        var hash = 0;
        foreach (var item in items)
        {
            hash = Hashing.Mix(hash, item.GetHashCode());
        }

        return hash;
    }
}
