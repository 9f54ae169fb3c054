namespace ZkMc.Package.Tests;

[TestClass]
public sealed class IncrementalBuildTests
{
    [TestMethod]
    public void An_unchanged_build_starts_no_process_rewrites_nothing_and_repeats_its_warnings()
    {
        using var repo = new Workspace();
        repo.AddProject();
        repo.AddSpec("a", Workspace.Spec + "  empty: G (busy -> F busy)\n");
        repo.AddSpec("deep/b");
        CollectionAssert.AreEqual(new[] { "a", "b" }, Workspace.Proved(repo.Build(repo.Spy()).Says("a.zkmc.yaml(5,", "warning ZKMC2007")));
        Assert.AreEqual(1, repo.Starts);
        var before = Times();

        // Content decides, not time.
        File.SetLastWriteTimeUtc(repo.PathOf("a.gc"), DateTime.UtcNow.AddHours(1));
        repo.Build(repo.Spy()).Succeeds().Says("a.zkmc.yaml(5,", "warning ZKMC2007");
        Assert.AreEqual(1, repo.Starts);
        CollectionAssert.AreEqual(before, Times());

        File.WriteAllText(repo.PathOf(Workspace.Output + "b.zkproof"), "damaged");
        repo.Build(repo.Spy()).Succeeds();
        repo.Verify(Workspace.Output + "b.zkproof", "deep/b.zkmc.yaml").Succeeds();

        (string, DateTime)[] Times() => [.. new[] { Workspace.Output, "obj/zkmc/" }
            .SelectMany(folder => repo.Files(folder).Select(file => (file, File.GetLastWriteTimeUtc(repo.PathOf(folder + file)))))];
    }

    [TestMethod]
    public void A_proof_is_replaced_in_one_step_so_that_a_failure_would_leave_the_old_one()
    {
        Prerequisite.Tool("inotify", OperatingSystem.IsLinux());
        using var repo = new Workspace();
        repo.AddProject();
        repo.AddSpec("a");
        repo.Build("-t:ZkMc").Succeeds();
        repo.Write(Workspace.Output + "a.zkproof", "damaged");

        using var deleted = new System.Collections.Concurrent.BlockingCollection<string>();
        using var watcher = new FileSystemWatcher(repo.PathOf(Workspace.Output)) { EnableRaisingEvents = true };
        watcher.Deleted += (_, change) => deleted.Add(change.Name);
        repo.Build("-t:ZkMc").Succeeds();
        File.Delete(repo.Write(Workspace.Output + "last", ""));
        Assert.AreEqual("last", deleted.Take());
        Assert.AreNotEqual("damaged", File.ReadAllText(repo.PathOf(Workspace.Output + "a.zkproof")));
    }

    [TestMethod]
    public void Watch_follows_every_file_that_a_spec_or_a_proof_reads()
    {
        using var repo = new Workspace();
        repo.AddProject("""
            <ZkMcSpec Update="a.zkmc.yaml" ConstantsFile="../timing.txt" />
            <ZkMcProof Include="in/b.zkproof" Spec="b.zkmc.yaml" Commitment="in/b.zkcommit" />
            """);
        repo.Write("a.zkmc.yaml", "model: ../private/m.gc\n" + Workspace.Spec.Replace("G F !busy", "{ ltl: G F !busy, hint: a.rank }"));
        repo.Write("b.zkmc.yaml", Workspace.Spec);
        repo.Write("../private/m.gc", Workspace.Model);
        string[] others = ["../timing.txt", "a.rank", "in/b.zkproof", "in/b.zkcommit"];
        Array.ForEach(others, file => repo.Write(file, ""));
        repo.Restore();

        var watched = repo.Shell.DotNet("watch", "--list").Succeeds().Lines;
        string[] inputs = ["a.zkmc.yaml", "b.zkmc.yaml", "../private/m.gc", .. others];
        Assert.IsEmpty(inputs.Select(file => Path.GetFullPath(repo.PathOf(file))).Except(watched), string.Join('\n', watched));
    }

    [TestMethod]
    public void Each_kind_of_input_proves_its_own_spec_again_and_no_other()
    {
        using var repo = new Workspace();
        string Project(int delay) => $"""
            <ZkMcSpec Update="constant.zkmc.yaml" Constants="secretDelay={delay}" />
            <ZkMcSpec Include="secret.zkmc.yaml" ConstantsFile="secret.txt" />
            <ZkMcSpec Update="setup.zkmc.yaml" Scheme="explicit" Setup="my.zksetup" />
            <ZkMcSpec Update="subject.zkmc.yaml" Subjects="$(TargetPath);release.bin" />
            """;
        repo.AddProject(Project(5));
        Array.ForEach(
            ["constant", "model", "removed", "renamed", "secret", "setup", "spec", "subject", "untouched"], name => repo.AddSpec(name));
        repo.Tool("check", "model.zkmc.yaml", "--save-certificates", ".").Succeeds();
        repo.Write("rests.hoa", repo.Tool("automaton", "model.zkmc.yaml", "--format", "hoa", "--property", "rests").Succeeds().Output);
        repo.AddSpec("certificate", Workspace.Spec.Replace("G F !busy", "{ ltl: G F !busy, certificate: rests.rank }"));
        repo.AddSpec("hoa", Workspace.Spec.Replace("G F !busy", "{ hoa: rests.hoa }"));
        repo.Write("secret.txt", "secretDelay=3\n");
        repo.Write("release.bin", "1");
        NewSetup();
        Assert.HasCount(11, Workspace.Proved(repo.Build()));

        repo.AddProject(Project(6));
        var written = File.GetLastWriteTimeUtc(repo.PathOf("model.gc"));
        File.SetLastWriteTimeUtc(repo.Write("model.gc", Workspace.Model.Replace("= 7", "= 8")), written);
        repo.Append("spec.zkmc.yaml", "  works: G F busy\n");
        repo.Append("renamed.zkmc.yaml", "name: other\n");
        repo.Append("rests.rank", "\n");
        repo.Append("rests.hoa", "\n");
        repo.Write("secret.txt", "secretDelay=4\n");
        repo.Write("release.bin", "2");
        File.Delete(repo.PathOf("removed.zkmc.yaml"));
        NewSetup();
        string[] changed = ["certificate", "constant", "hoa", "model", "other", "secret", "setup", "spec", "subject"];
        CollectionAssert.AreEqual(changed, Workspace.Proved(repo.Build()));
        CollectionAssert.AreEqual(changed.Append("untouched").Select(name => name + ".zkproof")
            .ToArray(), repo.Files(Workspace.Output, "*.zkproof"));
        Assert.HasCount(10, repo.Files("obj", "*.zkproof"));
        repo.Tool("verify", Workspace.Output + "subject.zkproof", "--spec", "subject.zkmc.yaml",
            "--subject", "bin/Debug/net10.0/Product.dll", "--subject", "release.bin").Succeeds();

        void NewSetup()
        {
            File.Delete(repo.PathOf("my.zksetup"));
            repo.Tool("setup", "new", "--for", "setup.zkmc.yaml", "--scheme", "explicit", "-o", "my.zksetup").Succeeds();
        }
    }

    [TestMethod]
    public void A_folding_proof_is_made_again_when_its_batch_size_changes()
    {
        using var repo = new Workspace();
        repo.AddSpec("a");
        repo.Tool("setup", "new", "--for", "a.zkmc.yaml", "--scheme", "folding", "-o", "my.zksetup").Succeeds();
        Assert.AreNotEqual(ProofLength(batch: 1), ProofLength(batch: 8));
        repo.Tool("verify", Workspace.Output + "a.zkproof", "--spec", "a.zkmc.yaml", "--scheme", "folding", "--setup", "my.zksetup")
            .Succeeds();

        long ProofLength(int batch)
        {
            repo.AddProject($"""<ZkMcSpec Update="a.zkmc.yaml" Scheme="folding" Setup="my.zksetup" Batch="{batch}" />""");
            Assert.HasCount(1, Workspace.Proved(repo.Build()));
            return new FileInfo(repo.PathOf(Workspace.Output + "a.zkproof")).Length;
        }
    }

    [TestMethod]
    public void Another_key_tool_or_user_proves_again()
    {
        using var repo = new Workspace();
        repo.AddProject();
        repo.AddSpec("a");
        var commitments = new HashSet<string>();
        ProvesWithANewCommitment();
        File.WriteAllText(Path.Combine(repo.Home, "key"), new string('1', 64));
        ProvesWithANewCommitment();
        repo.Shell.Variables["ZKMC_KEY"] = new string('2', 64);
        ProvesWithANewCommitment();

        // Stamps are sealed for one user, so a planted obj folder skips nothing.
        File.Delete(Path.Combine(repo.Home, "build-secret"));
        Assert.HasCount(1, Workspace.Proved(repo.Build()));

        Packed.CopyFolder(Path.GetDirectoryName(Packed.Tool), repo.PathOf("obj/newer"));
        repo.Write("obj/newer/dotnet-zkmc.deps.json", File.ReadAllText(repo.PathOf("obj/newer/dotnet-zkmc.deps.json"))
            .Replace("signature\": \"", "signature\": \"0"));
        Assert.HasCount(1, Workspace.Proved(repo.Build($"-p:_ZkMcTool={repo.PathOf("obj/newer/dotnet-zkmc.dll")}")));

        void ProvesWithANewCommitment()
        {
            Assert.HasCount(1, Workspace.Proved(repo.Build()));
            Assert.IsTrue(commitments.Add(Convert.ToBase64String(File.ReadAllBytes(repo.PathOf(Workspace.Output + "a.zkcommit")))));
        }
    }

    [TestMethod]
    public void Multi_targeting_proves_once_also_through_a_reference_and_the_proof_flows_to_publish_and_pack()
    {
        using var repo = new Workspace();
        repo.AddProject(
            properties: "<TargetFrameworks>netstandard2.0;net10.0</TargetFrameworks><ZkMcPack>true</ZkMcPack>", file: "Lib/Lib.csproj");
        repo.AddSpec("Lib/a");
        repo.AddProject("""<ProjectReference Include="../Lib/Lib.csproj" />""", file: "App/App.csproj");
        repo.Write("All.slnx", """<Solution><Project Path="App/App.csproj" /><Project Path="Lib/Lib.csproj" /></Solution>""");
        repo.Shell.DotNet("build", "-m:2", repo.Spy()).Succeeds();
        CollectionAssert.AreEqual(
            new[] { "net10.0/zkmc/a.zkproof", "netstandard2.0/zkmc/a.zkproof" }, repo.Files("Lib/bin/Debug", "*.zkproof"));

        repo.DotNet("publish", "App", "--no-restore", "-o", "out", repo.Spy()).Succeeds();
        CollectionAssert.AreEqual(new[] { "a.zkcommit", "a.zkproof" }, repo.Files("out/zkmc"));
        repo.DotNet("pack", "Lib", "--no-build", "-c", "Debug", "-o", "out").Succeeds().Omits("warning");
        Assert.AreEqual("zkmc/a.zkproof", repo.Entries("out/Lib.1.0.0.nupkg").Single(entry => entry.Contains(".zkproof")));
        Assert.AreEqual(1, repo.Starts);
    }

    [TestMethod]
    public void Two_builds_at_once_prove_once_and_both_succeed()
    {
        using var repo = new Workspace();
        repo.AddProject();
        repo.AddSpec("a");
        repo.Restore();

        // Whichever build starts the tool stays inside the task until the other has said that it waits, or has started the tool too.
        var spy = repo.Spy("< <(until grep -qs 'Waiting for another' ?.log || [ $(wc -l < ../starts) -gt 1 ]; do sleep 0.05; done; cat)");
        var first = Task.Run(() => repo.Build("-t:ZkMc", spy, "-flp:logfile=1.log;verbosity=normal"));
        repo.Build("-t:ZkMc", spy, "-flp:logfile=2.log;verbosity=normal").Succeeds();
        first.GetAwaiter().GetResult().Succeeds();
        Assert.AreEqual(1, repo.Starts);
        repo.Tool("verify", Workspace.Output + "a.zkproof", "--spec", "a.zkmc.yaml").Succeeds();
    }

    [TestMethod]
    public void Design_time_builds_and_the_mode_off_do_nothing_and_the_mode_check_leaves_no_proof()
    {
        using var repo = new Workspace();
        repo.AddProject("""<ZkMcProof Condition="'$(Audit)' != ''" Include="missing.zkproof" Spec="a.zkmc.yaml" />""");
        repo.AddSpec("a");
        repo.Build("-p:DesignTimeBuild=true", "-p:Audit=yes", repo.Spy()).Succeeds();
        repo.Build("-p:ZkMcMode=off", "-p:Audit=yes", repo.Spy()).Succeeds();
        Assert.AreEqual(0, repo.Starts);

        // A host that is no file falls back on the PATH.
        Assert.HasCount(1, Workspace.Proved(repo.Build("-p:DOTNET_HOST_PATH=/nowhere/host")));
        repo.Build("-p:ZkMcMode=Check").Succeeds().Says("ZkMc checked a");
        Assert.IsEmpty(repo.Files(".", "*.zkproof"));
        repo.Build("-p:ZkMcMode=proof").Fails().Says("error ZKMC5001");
    }
}
