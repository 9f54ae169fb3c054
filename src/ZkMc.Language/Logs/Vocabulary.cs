namespace ZkMc.Language;

/// <summary>Numbers some names, and finds one in any letter case. The exact spelling comes first.</summary>
internal sealed class Vocabulary
{
    public const int Unknown = -1;

    /// <summary>Several names differ from the word only in case, and none is spelled like it.</summary>
    public const int Ambiguous = -2;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> exact = Lookup(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> anyCase = Lookup(StringComparer.OrdinalIgnoreCase);

    public Vocabulary(IEnumerable<string> names)
    {
        foreach (var (number, name) in names.Index())
        {
            exact.Dictionary[name] = number;
            anyCase.Dictionary[name] = anyCase.ContainsKey(name) ? Ambiguous : number;
        }
    }

    public int Find(ReadOnlySpan<char> word)
    {
        if (exact.TryGetValue(word, out var number))
        {
            return number;
        }

        if (word.Length <= 4 * InputLimits.NameLength && !System.Text.Ascii.IsValid(word))
        {
            word = NameNormalizer.Normalize(word.ToString());
        }

        return exact.TryGetValue(word, out number) || anyCase.TryGetValue(word, out number) ? number : Unknown;
    }

    /// <summary>"'ab', 'AB'", for a word that is <see cref="Ambiguous"/>.</summary>
    public string Rivals(string word)
    {
        word = NameNormalizer.Normalize(word);
        return LogText.List([.. exact.Dictionary.Keys.Where(name => name.Equals(word, StringComparison.OrdinalIgnoreCase))]);
    }

    private static Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Lookup(StringComparer comparer) =>
        new Dictionary<string, int>(comparer).GetAlternateLookup<ReadOnlySpan<char>>();
}
