using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace ZkMc.Package.Tests;

[TestClass]
public sealed class ShippingTests
{
    [TestMethod]
    public void No_secret_and_nothing_of_the_tool_reaches_an_output_a_package_a_stamp_or_a_binary_log()
    {
        using var repo = new Workspace();
        var key = repo.Shell.Variables["ZKMC_KEY"] = string.Concat(Enumerable.Repeat("5ec2e7ab", 8));
        repo.AddProject("""<ZkMcSpec Update="a.zkmc.yaml" ConstantsFile="private.txt" />""");
        repo.AddSpec("a");
        repo.Write("private.txt", "# The timing.\r\nsecretDelay = 8675309\r\n");
        var log = repo.DotNet("publish", "-o", "out/site", "-v:diag", "-bl:out/publish.binlog;ProjectImports=ZipFile").Succeeds();
        repo.DotNet("pack", "--no-build", "-o", "out/plain").Succeeds();
        repo.DotNet("pack", "--no-build", "-o", "out", "-p:ZkMcPack=true").Succeeds();

        string[] shipped = ["Product.deps.json", "Product.dll", "Product.pdb", "zkmc/a.zkcommit", "zkmc/a.zkproof"];
        CollectionAssert.AreEqual(shipped, repo.Files("out/site"));
        CollectionAssert.AreEqual(shipped, repo.Files("bin/Release/net10.0"));
        Assert.DoesNotContain("ZkMc", File.ReadAllText(repo.PathOf("out/site/Product.deps.json")));
        CollectionAssert.AreEqual(shipped[3..], repo.Entries("out/Product.1.0.0.nupkg")
            .Where(entry => entry.Contains("a.zk") || entry.Contains(".gc")).ToArray());
        Assert.DoesNotContain(entry => entry.StartsWith("zkmc", StringComparison.Ordinal), repo.Entries("out/plain/Product.1.0.0.nupkg"));

        var everything = new Result(0, log.Output + string.Concat(
            new[] { "out/", "bin/", "obj/" }.SelectMany(folder => repo.Files(folder)
                .Select(file => Unpacked(repo.PathOf(folder + file))))));
        everything.Says("private.txt", "ZkMc proved a").Omits(key, "8675309", "hiddenTimer", "secretDelay");
        foreach (var secret in new[] { "private.txt", "a.gc" })
        {
            var digest = System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(repo.PathOf(secret)));
            everything.Omits(Convert.ToBase64String(digest), Convert.ToHexStringLower(digest), Encoding.Latin1.GetString(digest));
        }
    }

    [TestMethod]
    public void A_package_carries_its_proof_and_a_consumer_verifies_it_against_its_own_spec_and_pin()
    {
        using var repo = new Workspace();
        repo.AddProject(properties: "<ZkMcPack>true</ZkMcPack>", file: "vendor/Acme.Device.csproj");
        repo.AddSpec("vendor/device");
        var pin = Regex.Match(repo.DotNet("pack", "vendor", "-o", repo.VendorFeed).Succeeds().Output, "sha256:[0-9a-f]{64}").Value;
        Directory.Delete(repo.PathOf("vendor"), recursive: true);

        repo.AddProject("""
            <PackageReference Include="Acme.Device" Version="1.0.0" GeneratePathProperty="true" />
            <ZkMcProof Include="$(PkgAcme_Device)/zkmc/device.zkproof" Spec="device.zkmc.yaml" Commitment="$(Pin)" />
            """);
        repo.Write("device.zkmc.yaml", Workspace.Spec);
        repo.Build($"-p:Pin={pin}", repo.Spy()).Succeeds().Says($"accepted the proof of device: commitment {pin}");
        repo.Build($"-p:Pin={pin}", repo.Spy()).Succeeds();
        Assert.AreEqual(1, repo.Starts);

        repo.Build($"-p:Pin=sha256:{new string('0', 64)}", "-p:ZkMcMode=check").Fails().Says("device.zkmc.yaml(4,", "error ZKMC3");
        repo.Write("device.zkmc.yaml", Workspace.Spec.Replace("G F", "F G"));
        repo.Build($"-p:Pin={pin}").Fails().Says("device.zkmc.yaml(4,", "error ZKMC3");
    }

    [TestMethod]
    public void A_proof_that_changes_after_it_was_accepted_is_verified_again()
    {
        using var repo = new Workspace();
        repo.AddSpec("a");
        repo.Tool("prove", "a.zkmc.yaml", "-o", "in").Succeeds();
        File.Delete(repo.PathOf("a.gc"));
        repo.AddProject("""<ZkMcProof Include="in\a.zkproof" Spec=".\a.zkmc.yaml" Commitment="in\a.zkcommit" />""");
        repo.Build().Succeeds().Says("accepted");

        var (proof, written) = (File.ReadAllBytes(repo.PathOf("in/a.zkproof")), File.GetLastWriteTimeUtc(repo.PathOf("in/a.zkproof")));
        proof[^1] ^= 1;
        File.WriteAllBytes(repo.PathOf("in/a.zkproof"), proof);
        File.SetLastWriteTimeUtc(repo.PathOf("in/a.zkproof"), written);
        repo.Build().Fails().Says("a.zkmc.yaml(4,", "error ZKMC3");
    }

    [TestMethod]
    public void Clean_removes_proofs_but_never_a_key()
    {
        using var repo = new Workspace();
        repo.AddProject(properties: "<ZkMcKeyFile>obj/zkmc/my.key</ZkMcKeyFile>");
        repo.AddSpec("a");
        repo.Tool("key", "new", "-o", "obj/zkmc/my.key").Succeeds();
        var fingerprint = Regex.Match(repo.Tool("commit", "a.zkmc.yaml", "--key", "obj/zkmc/my.key", "-o", "../elsewhere")
            .Output, "sha256:[0-9a-f]{64}").Value;
        repo.Build().Succeeds().Says($"commitment {fingerprint}");
        repo.Write(Workspace.Output + "beside.key", "mine");

        repo.DotNet("clean").Succeeds();
        Assert.IsEmpty(repo.Files(".", "*.zkproof").Concat(repo.Files(".", "*.zkcommit")));
        Assert.HasCount(2, repo.Files(".", "*.key"));
    }

    /// <summary>A file's bytes as text, from inside it if it is compressed.</summary>
    private static string Unpacked(string file)
    {
        static string Read(Stream stream)
        {
            using var reader = new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
            return reader.ReadToEnd();
        }

        if (Path.GetExtension(file) is ".zip" or ".nupkg")
        {
            using var zip = ZipFile.OpenRead(file);
            return string.Concat(zip.Entries.Select(entry => Read(entry.Open())));
        }

        return Read(Path.GetExtension(file) == ".binlog"
            ? new GZipStream(File.OpenRead(file), CompressionMode.Decompress) : File.OpenRead(file));
    }
}
