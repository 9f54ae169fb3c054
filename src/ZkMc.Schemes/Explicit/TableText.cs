namespace ZkMc.Schemes.Explicit;

/// <summary>Prints the rank tables of one proof, in text that stays in proportion to the file.</summary>
internal sealed class TableText
{
    private const int FreeCharacters = 1 << 19;
    private const int CharactersPerByte = 16;
    private const int RanksPerLine = 32;
    private const int LongestValue = 64;

    private readonly StateSpace space;
    private readonly Lazy<string[]?> labels;

    /// <param name="space">The states.</param>
    /// <param name="tables">How many tables the file may hold.</param>
    /// <param name="fileSize">In bytes.</param>
    public TableText(StateSpace space, int tables, int fileSize)
    {
        this.space = space;
        labels = new(() => LabelsWithin((FreeCharacters + ((long)CharactersPerByte * fileSize)) / tables));
    }

    public IEnumerable<string> Lines(RankTable table)
    {
        foreach (var line in labels.Value is { } known ? ByState(table, known) : ByRow(table))
        {
            yield return line;
        }
    }

    private static IEnumerable<string> ByState(RankTable table, string[] labels) => labels
        .Select((label, s) => $"{label}: {string.Join(' ', table.Ranks.Select(row => RankTable.Show(row[s])))}")
        .Prepend("rank table (each state, then its rank in each state of the automaton):");

    private static IEnumerable<string> ByRow(RankTable table) => table.Ranks
        .SelectMany((row, q) => row.Chunk(RanksPerLine).Select((ranks, line) =>
            Text.Invariant($"q{q} from {line * RanksPerLine}: {string.Join(' ', ranks.Select(RankTable.Show))}")))
        .Prepend("rank table (for each state of the automaton, the ranks by state number; the last variable changes fastest):");

    private static string Cut(string text) => text.Length <= LongestValue ? text : $"{text[..30]}...{text[^30..]}";

    /// <summary>The values of each state, without the variables that never change; null if they do not fit.</summary>
    private string[]? LabelsWithin(long characters)
    {
        var changing = FileText.Brief(space.Variables).Index().Where(variable => space.SizeOf(variable.Index) > 1).ToList();
        var texts = new string[space.Count];
        for (var s = 0; s < texts.Length; s++)
        {
            var values = space.States[s];
            texts[s] = string.Join(", ", changing.Select(v => $"{v.Item.Name} = {Cut(v.Item.Type.Show(values[v.Index]))}"));
            characters -= texts[s].Length;
            if (characters < 0)
            {
                return null;
            }
        }

        return texts;
    }
}
