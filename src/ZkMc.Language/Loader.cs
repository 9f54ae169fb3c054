using ZkMc.Language.Promela;

namespace ZkMc.Language;

/// <summary>Reads a spec or a self-contained model. Bad input gives diagnostics, never an exception.</summary>
internal static class Loader
{
    /// <summary>The public side. It opens no certificate, and no model that a spec names.</summary>
    public static LoadResult LoadStatement(string path, LoadOptions? options = null) => Load(path, options ?? new(), withModel: false);

    /// <summary>The statement, the secret model, and the written certificates and hints.</summary>
    public static LoadResult LoadProject(string path, LoadOptions? options = null) => Load(path, options ?? new(), withModel: true);

    /// <summary>Loads a project from memory, as "test.zkmc.yaml", "test.gc" and the other files that the spec names.</summary>
    public static LoadResult FromText(string spec, string model, params (string Path, string Text)[] others)
    {
        var reader = new MemoryReader().Add("test.zkmc.yaml", spec).Add("test.gc", model);
        foreach (var (path, text) in others)
        {
            reader.Add(path, text);
        }

        return LoadProject("test.zkmc.yaml", new LoadOptions { Reader = reader });
    }

    /// <summary>Loads a self-contained model from memory, as "test.gc".</summary>
    public static LoadResult FromText(string selfContained) =>
        LoadProject("test.gc", new LoadOptions { Reader = new MemoryReader().Add("test.gc", selfContained) });

    private static LoadResult Load(string path, LoadOptions options, bool withModel)
    {
        var context = new LoadContext(options.Reader);
        var result = new LoadResult();
        context.Run(() => result = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".GC" => SelfContainedLoader.Load(path, options, context, withModel),
            ".YAML" or ".YML" => SpecLoader.Load(path, options, context, withModel),
            _ when PromelaSource.IsNameOfOne(path) => withModel && options.TakesBareModel
                ? PromelaLoader.LoadAlone(path, options, context)
                : throw new InputException(
                    LanguageCodes.NotASpec,
                    new SourceSpan(path),
                    "Only 'check' takes a Promela model with no spec, since an auditor never sees the model. 'init --from' writes one."),
            _ => throw new InputException(
                LanguageCodes.NotASpec, new SourceSpan(path), "Expected a spec (*.zkmc.yaml) or a self-contained model (*.gc)."),
        });
        if (context.ErrorCount == 0 && context.Logs.Count + options.Runs.Count > 0)
        {
            context.Run(() => result = result with { Statement = LogLoader.Read(result.Statement, options, context) });
        }

        return (context.ErrorCount == 0 ? result : new LoadResult()) with
        {
            Diagnostics = InReadingOrder(context),
            Sources = context.Sources,
            Logs = context.Logs,
            UnusedConstants = context.UnusedConstants,
        };
    }

    private static List<Diagnostic> InReadingOrder(LoadContext context) => context.Diagnostics.Count < 2 ? context.Diagnostics :
    [
        .. context.Diagnostics
            .OrderBy(diagnostic => diagnostic.Code == LanguageCodes.TooManyErrors ? int.MaxValue
                : context.Logs.FindIndex(log => log.Path == diagnostic.At?.File) is >= 0 and var log ? context.Sources.Count + log
                : context.Sources.FindIndex(source => source.Path == diagnostic.At?.File))
            .ThenBy(diagnostic => diagnostic.At?.Line ?? 0)
            .ThenBy(diagnostic => diagnostic.At?.Column ?? 0),
    ];
}
