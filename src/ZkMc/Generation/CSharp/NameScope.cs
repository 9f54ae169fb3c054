namespace ZkMc.Generation.CSharp;

/// <summary>Hands out identifiers that differ from each other, and from those of the scopes around it.</summary>
internal sealed class NameScope(NameScope? outer = null, params string[] reserved)
{
    private readonly HashSet<string> taken = [.. reserved];

    public bool Owns(string name) => taken.Contains(name);

    public bool Has(string name) => Owns(name) || outer?.Has(name) == true;

    /// <summary>The name, or else the name with the least number from 2 that frees it.</summary>
    public string Take(string wanted)
    {
        var name = wanted;
        for (var number = 2; Has(name); number++)
        {
            name = Text.Invariant($"{wanted}{number}");
        }

        taken.Add(name);
        return Identifiers.Escaped(name);
    }
}
