using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Remembers results by up to three numbers. It forgets them all when it is full, which bounds its memory.</summary>
internal sealed class Memo<T>
{
    private readonly Dictionary<Key, T> results = [];

    public bool TryGet(int a, int b, int c, out T result) => results.TryGetValue(new Key(a, b, c), out result!);

    public T Keep(int a, int b, int c, T result)
    {
        if (results.Count >= DiagramLimits.TableEntries)
        {
            results.Clear();
        }

        return results[new Key(a, b, c)] = result;
    }

    private readonly record struct Key(int A, int B, int C)
    {
        public override int GetHashCode() => Hashing.Mix(Hashing.Mix(Hashing.Mix(0, A), B), C);
    }
}
