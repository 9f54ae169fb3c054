using System.Diagnostics;
using ZkMc.Reports;

namespace ZkMc.Fuzz;

/// <summary>Feeds one input to one reader. Any exception that leaves here is a finding.</summary>
internal sealed class Targets
{
    private const string Spec = "features.zkmc.yaml";

    private readonly string folder;
    private readonly Setup setup;
    private readonly Dictionary<SchemeKind, Statement> statements = Enum.GetValues<SchemeKind>()
        .ToDictionary(scheme => scheme, scheme => Loader.LoadStatement(Corpus.SpecFor(scheme)).Statement with { Scheme = scheme });
    private readonly Dictionary<string, byte[]> texts = Directory.GetFiles(Corpus.Seed(""))
        .ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
    private readonly Statement logged = Loader.LoadStatement(Corpus.Seed("log.zkmc.yaml")).Statement;
    private readonly HashSet<Digest> honest;

    public Targets(string folder)
    {
        // Coverage is only repeatable on one thread.
        Workers.Count = Crypto.Parallelism.MaxThreads = 1;
        this.folder = folder;
        setup = Setup.Open(Path.Combine(folder, "shared.zksetup"));
        honest = [.. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Select(file => Digest.Of(File.ReadAllBytes(file)))];
    }

    public void Run(string target, byte[] input)
    {
        Action<byte[]>[] readers = target switch
        {
            "model" => [text => Project(Spec, "features.gc", text), text => Project(Spec, "features.rank", text), text =>
                Project("tiny.gc", "tiny.gc", text)],
            "spec" => [text => Project(Spec, Spec, text)],
            "promela" => [text => Promela("relay.pml", text), text => Promela("promela.zkmc.yaml", text)],
            "hoa" => [Hoa],
            "log" => [text => Log("a.csv", text), text => Log("a.json", text)],
            "diagram" => [VendorFiles.Diagram],
            "derivation" => [VendorFiles.Derivation],
            "proof" => [Proof],
            "opening" => [bytes => Proofs.ReadCommitment(bytes), Opening],
            "setup" => [SetupFile],
            _ => throw new ArgumentException($"There is no target '{target}'.", nameof(target)),
        };
        foreach (var read in readers)
        {
            try
            {
                read(input);
            }
            catch (Exception refusal) when (refusal is InputException or RejectedException)
            {
                // A diagnostic is the right answer to bad input.
            }
        }
    }

    /// <returns>Whether the input is handled without a finding.</returns>
    public bool Replay(string target, string file)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            Run(target, File.ReadAllBytes(file));
            Console.WriteLine($"{file}: handled in {clock.ElapsedMilliseconds} ms");
            return clock.Elapsed.TotalSeconds < (target == "proof" ? CostHunt.MostSeconds : 10);
        }
        catch (Exception finding)
        {
            Console.WriteLine($"{file}: {finding}");
            return false;
        }
    }

    private void Project(string spec, string replaced, byte[] text)
    {
        var options = WithSeeds(replaced, text);
        if (replaced == spec)
        {
            var statement = Loader.LoadStatement(spec, options).Statement;
            _ = statement.Properties.Select(property => PropertyCompiler.Compile(property, statement)).ToList();
        }

        var loaded = Loader.LoadProject(spec, options);

        // Splitting the larger model into polyhedra would take nearly all the time from its parser.
        if (loaded.Statement.IsSelfContained)
        {
            SystemCompiler.Compile(loaded.Model);
        }

        _ = loaded.Certificates.Values.Select(written => CertificateExpander.Expand(written, loaded.Model.Variables)).ToList();
    }

    /// <summary>A model is read alone, with its own properties, or for a spec.</summary>
    private void Promela(string file, byte[] text) =>
        _ = Loader.LoadProject(file, WithSeeds("relay.pml", text) with { TakesBareModel = true }).Model;

    private LoadOptions WithSeeds(string replaced, byte[] text) =>
        new() { Reader = texts.Aggregate(new MemoryReader(), (files, file) => files.Add(file.Key, file.Value)).Add(replaced, text) };

    private static void Hoa(byte[] text)
    {
        const string spec = "observe: {a: bool, b: bool, n: 0..3}\nproperties: {p: {hoa: p.hoa}}";
        var statement =
            Loader.LoadStatement(Spec, new LoadOptions { Reader = new MemoryReader().Add(Spec, spec).Add("p.hoa", text) }).Statement;
        HoaWriter.Write(statement.Properties[0].Automaton, "p", statement.Observed);
    }

    /// <summary>Whatever is read keeps the promises of <see cref="RunLog"/>, and no message carries the log's text far or raw.</summary>
    private void Log(string file, byte[] text)
    {
        var context = new LoadContext(new MemoryReader().Add(file, text));
        var runs = ImmutableArray<RunLog>.Empty;
        context.Run(() => runs = LogLoader.Read(logged, new LoadOptions { Runs = [file] }, context).Runs);
        if (context.Diagnostics.Exists(d => d.Message.Length > 1000 || d.Message.Any(c => char.IsControl(c) || c == '\u202E')))
        {
            throw new InvalidOperationException("A message is too long, or has a control character.");
        }

        bool Fits(ImmutableArray<BigInteger?> row) => row.Length == logged.Observed.Length
            && logged.Observed.Zip(row).All(cell => cell.Second is not { } value || cell.First.Type.Contains(value));
        var isSound = runs is [{ Rows.IsEmpty: false } log] && log.Lines.Length == log.Rows.Length && log.Rows.All(Fits);
        if (context.ErrorCount == 0 && !isSound)
        {
            throw new InvalidOperationException("A log was read that does not fit its spec.");
        }
    }

    private void Proof(byte[] bytes)
    {
        var description = Proofs.Inspect(bytes);
        using var text = new StringWriter();
        TextReport.WriteInspection(text, description);
        if (text.GetStringBuilder().Length > (1 << 20) + (64L * bytes.Length))
        {
            throw new InvalidOperationException("A description is out of proportion to its file.");
        }

        if (Proofs.Verify(bytes, new VerifyRequest(statements[description.Commitment.Header.Scheme]) { Setup = setup }).Accepted)
        {
            RequireHonest(bytes);
        }
    }

    /// <summary>Any well-formed opening opens some commitment, but only the honest one may open ours.</summary>
    private void Opening(byte[] bytes)
    {
        var (commitment, system) = Proofs.CheckOpening(bytes, null, setup);
        if (system is OpenedMachine machine)
        {
            _ = Escrow.MachineText.Of(machine).ToList();
        }

        if (honest.Contains(commitment.Fingerprint))
        {
            RequireHonest(bytes);
        }
    }

    private void SetupFile(byte[] bytes)
    {
        var path = $"{folder}.setup-input";
        File.WriteAllBytes(path, bytes);
        Ceremony.Verify(path);
        RequireHonest(bytes);
    }

    private void RequireHonest(byte[] accepted)
    {
        if (!honest.Contains(Digest.Of(accepted)))
        {
            throw new InvalidOperationException("A changed file was accepted.");
        }
    }
}
