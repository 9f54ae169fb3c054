namespace ZkMc.Cli.Commands;

/// <summary><c>check</c>, <c>commit</c>, <c>prove</c> and <c>open</c>.</summary>
internal static class VendorCommands
{
    public static Command Check(CommandFactory factory) =>
        Deciding(factory, "check", "Decide each property in the clear, with no cryptography.", [], (_, spec, settings) =>
            Vendor.Check(spec, settings));

    public static Command Prove(CommandFactory factory)
    {
        var output = CommandFactory.Output("DIR", "Where to write <name>.zkproof and <name>.zkcommit.");
        var batch = CommonFlags.Flag<string>("--batch", "B", "For the folding scheme: fold B obligations at a time; 1 folds nothing.");
        return Deciding(
            factory,
            "prove",
            "Check, commit and prove. It writes a proof and a commitment, or nothing.",
            [output, factory.Subjects, batch],
            (run, spec, settings) =>
            {
                var (folder, size) = (run.Required(output), (int?)CommonFlags.Number(run.Parsed, batch, 1, int.MaxValue));
                return Vendor.WarnOfEarlierProof(Vendor.Prove(spec, folder, settings with { Batch = size }), folder);
            });
    }

    public static Command Commit(CommandFactory factory)
    {
        var (specs, output) = (CommandFactory.Specs(), CommandFactory.Output("DIR", "Where to write <name>.zkcommit."));
        return factory.Create("commit", "Commit to the model, and print the commitment's fingerprint.", [specs, output], run =>
        {
            foreach (var (spec, chosen) in SharedConstants.Distribute(OutputNames.RequireDistinct(run.Specs(specs)), run.Settings))
            {
                var report = run.WithProgress(spec, chosen, settings => Vendor.Commit(spec, run.Required(output), settings));
                run.Reporter.Add(report, writer => TextReport.WriteVerdicts(writer, report, showsSecrets: false));
            }

            return run.Reporter.Finish();
        });
    }

    public static Command Open(CommandFactory factory)
    {
        var spec = CommandFactory.Path("SPEC", "A .zkmc.yaml spec, or a self-contained .gc model.");
        var output = CommandFactory.Output("FILE", "The opening. It is never overwritten.");
        return factory.Create("open", "Write the secret opening of the commitment, for an escrow or a regulator.", [spec, output], run =>
        {
            var (path, file) = (run.Path(spec), run.Required(output));
            var report = run.WithProgress(path, run.Settings, settings => Vendor.Open(path, file, settings));
            return run.Reporter.Add(report, writer =>
            {
                if (report.Commitment is { } commitment)
                {
                    writer.WriteLine($"commitment {commitment}");
                    writer.WriteLine(Plain.Line($"wrote {file}, which is as secret as the model"));
                }
            }).Finish();
        });
    }

    private static Command Deciding(
        CommandFactory factory, string name, string description, Option[] own, Func<Invocation, string, Settings, SpecReport> decide)
    {
        var specs = CommandFactory.Specs();
        var certificates = CommonFlags.Flag<string>("--save-certificates", "DIR", "Write each certificate as DIR/<property>.rank.");
        var traces = CommonFlags.Flag<string>("--trace", "DIR", "Write each counterexample as DIR/<property>.itf.json.");
        var memory = CommonFlags.Flag<string>("--memory", "MIB",
            Text.Invariant($"The memory for the states of a counterexample search. Default: {Settings.DefaultSearchMemory >> 20}."));
        Symbol[] symbols = [specs, .. own, factory.Runs, certificates, traces, factory.Details, factory.Sarif, factory.GitHub, memory];
        return factory.Create(name, description, symbols, run =>
        {
            var (paths, certificateFolder, traceFolder) = (run.Specs(specs), run.Value(certificates), run.Value(traces));
            var bytes = CommonFlags.Number(run.Parsed, memory, 1, 1 << 24) << 20;
            var common =
                run.Settings with { SearchMemory = bytes ?? run.Settings.SearchMemory, SavesCertificates = certificateFolder is not null };
            var writesFiles = own.Length > 0 || (certificateFolder ?? traceFolder ?? run.Reporter.Options.DetailsFolder) is not null;
            foreach (var (spec, chosen) in SharedConstants.Distribute(writesFiles ? OutputNames.RequireDistinct(paths) : paths, common))
            {
                var report = run.WithProgress(spec, chosen, settings => decide(run, spec, settings));
                string? Own(string? folder) =>
                    folder is null || paths.Count == 1 ? folder : Path.Join(folder, FileName.Here.Folder(report.Name));
                report.Attempt(() => SideFiles.Write(report, Own(certificateFolder), Own(traceFolder)));
                run.Reporter.AddVerdicts(report);
            }

            return run.Reporter.Finish();
        });
    }
}
