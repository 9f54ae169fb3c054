using ZkMc.Language;
using ZkMc.Language.Promela;

namespace ZkMc.Cli.Commands;

internal static class InitCommand
{
    private const string Schema = "zkmc.schema.json";

    public static Command Create(CommandFactory factory)
    {
        var name = new Argument<string>("NAME")
        {
            Description = "Names the files; it may start with a folder. With --from, the default is the model's name.",
            DefaultValueFactory = _ => "crossing",
        };
        var from = CommonFlags.Flag<string>("--from", "FILE.pml", "Write a spec for this Promela model, with its 'ltl' blocks.");
        return factory.Create("init", "Write a small working spec and model to start from.", [name, from], run =>
        {
            var model = run.Value(from);
            var path = model is not null && run.Parsed.GetResult(name)!.Tokens.Count == 0 ? Path.GetFileName(model) : run.Path(name);
            var (folder, given) = (Path.GetDirectoryName(path), Path.GetFileName(path));
            var isFileName = Path.GetExtension(given).ToUpperInvariant() is ".YAML" or ".YML" or ".GC" || PromelaSource.IsNameOfOne(given);
            var stem = Path.Join(folder, FileNames.Checked(isFileName ? FileNames.Stem(given) : given, new SourceSpan(path)));
            var files = model is not null
                ? Draft(model, stem, run)
                : [Template("spec.yaml", stem + ".zkmc.yaml"), Template("model.gc", stem + ".gc")];
            if (files.Count == 0)
            {
                return run.Reporter.Finish();
            }

            if (files.Select(file => file.Path).FirstOrDefault(Path.Exists) is { } taken)
            {
                throw OutputFiles.Exists(taken);
            }

            files.ForEach(OutputFiles.Create);
            OutputFiles.TryCreate(Template(Schema, Path.Join(folder, Schema)));
            run.Reporter.Say($"wrote {files[0].Path}, the public spec");
            foreach (var file in files.Skip(1))
            {
                run.Reporter.Say($"wrote {file.Path}, {(model is null ? "the secret model" : "the secret macros that it observes")}");
            }

            return run.Reporter
                .Say($"next: dotnet zkmc check {files[0].Path}")
                .Finish(writer => writer.Array("files", files, file => writer.WriteStringValue(file.Path)));
        });
    }

    /// <summary>The spec, and its companion if it needs one. None if the model has errors, which are then reported.</summary>
    private static List<OutputFile> Draft(string model, string stem, Invocation run)
    {
        var (spec, companion) = (stem + ".zkmc.yaml", stem + ".observed.pml");
        var relative = Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(spec))!, model)
            .Replace(Path.DirectorySeparatorChar, '/');
        if (!PromelaSource.IsNameOfOne(model) || relative.Any(c => c is '"' or '\\' || char.IsControl(c)))
        {
            throw CommonFlags.Usage("--from takes a Promela model, such as 'lock.pml', with no quotation mark or backslash in its name.");
        }

        var options = run.Settings.LoadOptions with { TakesBareModel = true };
        var report = SpecReport.Of(model, report => report.Take(Loader.LoadProject(model, options)));
        if (report.Outcome != Outcome.Success)
        {
            run.Reporter.Add(report);
            return [];
        }

        var draft = SpecDraft.Of(model, relative, Path.GetFileName(companion), options);
        var first = OutputFile.Of(spec, draft.Spec);
        return draft.Companion is { } macros ? [first, OutputFile.Of(companion, macros)] : [first];
    }

    private static OutputFile Template(string resource, string path)
    {
        using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream(resource)!);
        return OutputFile.Of(path, reader.ReadToEnd());
    }
}
