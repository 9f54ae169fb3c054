namespace ZkMc.Cli.Commands;

/// <summary><c>setup new</c>, <c>contribute</c>, <c>verify</c> and <c>import</c>.</summary>
internal static class SetupCommands
{
    public static Command Create(CommandFactory factory)
    {
        var output = CommandFactory.Output("FILE", "The new setup. It is never overwritten.");
        var size = CommonFlags.Flag<string>("--size", "N", "The number of G1 powers.");
        var spec = CommonFlags.Flag<string>("--for", "SPEC", "Work out the size from this spec and its model.");
        var input = new Argument<string>("FILE")
        {
            Description = "A .zksetup file; --setup may name it instead.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var ceremony = CommandFactory.Path("FILE", "The ceremony's trusted_setup.txt.");
        string Input(Invocation run) =>
            run.Parsed.GetValue(input) is not null
                ? run.Path(input)
                : run.Settings.SetupFile ?? throw CommonFlags.Usage("Name the setup file.");

        return new Command("setup", "Make and check the parameters of the explicit and folding schemes.")
        {
            factory.Create("new", "Make a setup, and forget its secrets. The auditor runs this, not the vendor.", [size, spec, output], run =>
            {
                var powers = CommonFlags.Number(run.Parsed, size, 1, long.MaxValue);
                if ((powers is null) == (run.Value(spec) is null))
                {
                    throw CommonFlags.Usage("Give either --size N or --for SPEC.");
                }

                var sized = powers is null
                    ? Vendor.With(run.Required(spec), run.Settings, (project, _) => powers = project.SetupSize)
                    : null;
                return sized is { Outcome: not Outcome.Success }
                    ? run.Reporter.Add(sized).Finish()
                    : Run(run, run.Required(output), (records, job) => Ceremony.New(run.Required(output), powers!.Value, records, job));
            }),
            factory.Create("contribute", "Add your own randomness. A setup is sound if one contributor was honest.", [input, output], run =>
                Run(run, run.Required(output), (records, job) => Ceremony.Contribute(Input(run), run.Required(output), records, job))),
            factory.Create("verify", "Check every power and the whole chain of contributions.", [input], run =>
                Run(run, Input(run), (records, job) => Ceremony.Verify(Input(run), records, job), isVerification: true)),
            factory.Create("import", "Convert the Ethereum KZG ceremony, which serves the explicit scheme up to 45 states.", [ceremony, output], run =>
                Run(run, run.Required(output), (records, job) => Ceremony.Import(run.Path(ceremony), run.Required(output), records, job))),
        };
    }

    private static int Run(Invocation run, string file, Func<string?, Job, Setup> work, bool isVerification = false)
    {
        Crypto.Kernels.WarmUp();

        // A setup is written for minutes, so an interruption must wait for the work to remove its temporary file.
        using var writing = OutputFiles.Writing.EnterScope();
        Setup? setup = null;
        var report = SpecReport.Of(file, report =>
        {
            try
            {
                setup = run.WithProgress(file, run.Settings, settings => work(settings.Keys.CheckedSetupsFolder, settings.Job));
            }
            catch (InputException failure) when (isVerification && failure.Diagnostic.Code == SetupCodes.BadSetup)
            {
                report.Fail(Outcome.Failure, failure.Diagnostic);
            }
        });
        run.Reporter.Add(report);
        if (setup is not null)
        {
            run.Reporter.Say($"{(isVerification ? "VALID:" : "wrote")} {file}")
                .Say($"setup {setup.Digest}")
                .Say($"powers {Text.Invariant($"{setup.Size}")}{(setup.IsImported ? ", starting from an imported ceremony" : "")}");
            foreach (var (index, receipt) in setup.Receipts.Index())
            {
                run.Reporter.Say(Text.Invariant($"contribution {index + 1}: {receipt}"));
            }

            if (setup.IsImported)
            {
                run.Reporter.Say(setup.HasBeta
                    ? "The imported ceremony protects only the explicit scheme. Only the contributors listed here protect folding."
                    : "The imported ceremony protects only the explicit scheme. Only contributors protect folding, and it has none.");
            }
        }

        return run.Reporter.Finish(writer =>
        {
            if (isVerification)
            {
                writer.WriteBoolean("accepted", setup is not null);
            }

            if (setup is not null)
            {
                writer.Object("setup", () =>
                {
                    writer.WriteString("file", file);
                    writer.Optional("digest", setup.Digest);
                    writer.WriteNumber("size", setup.Size);
                    writer.WriteBoolean("imported", setup.IsImported);
                    writer.Array("contributions", setup.Receipts, receipt => writer.WriteStringValue(receipt.ToString()));
                });
            }
        });
    }
}
