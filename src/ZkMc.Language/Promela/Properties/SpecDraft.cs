namespace ZkMc.Language.Promela;

/// <summary>A first spec for a model. It states the model's <c>ltl</c> blocks, or with none observes its globals.</summary>
/// <param name="Spec">The text.</param>
/// <param name="Companion">A model that includes the given one and adds the macros that the spec observes; null if it needs none.</param>
internal sealed record SpecDraft(string Spec, string? Companion)
{
    /// <param name="path">The model, which must load.</param>
    /// <param name="model">How the spec names it.</param>
    /// <param name="companion">How the spec names the companion, which lies beside it.</param>
    /// <param name="options">Its constants serve in reading the model.</param>
    public static SpecDraft Of(string path, string model, string companion, LoadOptions options) => DeepStack.Run(() =>
    {
        var source = PromelaLoader.ReadAlone(path, options, new LoadContext(options.Reader));
        var terms = new SpecTerms(source);
        var properties = source.Program.Formulas.ConvertAll(block => $"  {LtlBlocks.Name(block)}: \"{terms.Formula(block.Formula)}\"");
        foreach (var name in properties.Count == 0 ? source.Program.Globals.Variables.Keys.ToList() : [])
        {
            terms.Observe(name);
        }

        var needsCompanion = terms.Definitions.Count > 0;
        string[] spec =
        [
            "# yaml-language-server: $schema=./zkmc.schema.json",
            "# The public spec: vendor and auditor each keep a copy, so it should observe only what the auditor may see.",
            $"model: '{(needsCompanion ? companion : model).Replace("'", "''")}'",
            "scheme: sealed",
            "fairness: none # with 'weak', a process that stays enabled moves in the end, as with pan -f",
            terms.Observed.Count == 0 ? "observe: {} # global variables of the model, and macros" : "observe:",
            .. terms.Observed.Select(entry => $"  {entry.Key}: {entry.Value}"),
            properties.Count == 0 ? "properties: # such as 'exclusion: G !(inside[0] && inside[1])'" : "properties:",
            .. properties,
        ];
        string[] macros = ["// As secret as the model. It names what the spec observes.", $"#include \"{model}\"", .. terms.Definitions];
        return new SpecDraft(Lines(spec), needsCompanion ? Lines(macros) : null);
    });

    private static string Lines(string[] lines) => string.Join('\n', lines) + "\n";
}
