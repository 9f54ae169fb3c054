namespace ZkMc.Benchmarks;

/// <summary>A spec of the benchmark <c>protocols</c>.</summary>
/// <param name="Name">Selects it on the command line.</param>
/// <param name="Spec">The file.</param>
/// <param name="IsFinite">Whether SPIN can decide it.</param>
/// <param name="Verdicts">What is expected, by the property's name.</param>
internal sealed record Protocol(string Name, string Spec, bool IsFinite, Dictionary<string, string> Verdicts);

/// <summary>The third-party protocols, larger instances of three of them in a scratch folder, and our sample with fair groups.</summary>
internal sealed class ProtocolSuite : IDisposable
{
    private readonly TempFolder scratch = new();

    public ProtocolSuite()
    {
        var rows = File.ReadLines(Path.Combine(Folder, "expected.tsv")).Skip(1).Select(line => line.Split('\t'));
        ThirdParty =
        [
            .. rows.GroupBy(row => row[0]).Select(model => new Protocol(
                model.Key,
                Path.Combine(Folder, $"{model.Key}.zkmc.yaml"),
                model.First()[3] == "finite",
                model.ToDictionary(row => row[1], row => row[2]))),
        ];
        var peterson = new Dictionary<string, string> { ["exclusion"] = "holds", ["no-starvation"] = "holds" };
        All =
        [
            .. ThirdParty,
            Enlarge("german", 3, 8, editModel: model => Replace(model, CopySharers(3), CopySharers(8))),
            Enlarge("filter-lock", 3, 4, without: "progress"),
            Enlarge("ewd840", 5, 8),
            new Protocol("peterson", Repo.PathOf("samples/models/peterson.zkmc.yaml"), IsFinite: true, peterson),
        ];
    }

    public static string Folder => Path.Combine(Repo.ExternalData, "protocols");

    public IReadOnlyList<Protocol> ThirdParty { get; }

    public IReadOnlyList<Protocol> All { get; }

    public void Dispose() => scratch.Dispose();

    private static string CopySharers(int clients) =>
        string.Join("; ", Enumerable.Range(0, clients).Select(i => $"toDrop[{i}] = sharer[{i}]"));

    private static string Replace(string text, string old, string replacement) => text.Contains(old, StringComparison.Ordinal)
        ? text.Replace(old, replacement, StringComparison.Ordinal)
        : throw new InvalidOperationException($"The protocol no longer has '{old}'.");

    private Protocol Enlarge(string name, int from, int to, string? without = null, Func<string, string>? editModel = null)
    {
        var (original, larger) = (ThirdParty.Single(protocol => protocol.Name == name), $"{name}-{to}");
        var model = File.ReadAllText(Path.Combine(Folder, $"{name}.gc"));
        scratch.Write($"{larger}.gc", editModel?.Invoke(model) ?? model);

        var kept = File.ReadLines(original.Spec).Where(line => line.Split(':')[0].Trim() != without);
        var spec = scratch.Write($"{larger}.zkmc.yaml", Replace(string.Join('\n', kept), $" n: {from}\n", $" n: {to}\n"));
        return original with { Name = larger, Spec = spec, Verdicts = original.Verdicts.Where(v => v.Key != without).ToDictionary() };
    }
}
