namespace ZkMc.Package.Tests;

[TestClass]
public sealed class BuildServerTests
{
    private const string Built = "  B -> out/B.dll\n";

    [TestMethod]
    public void A_build_whose_client_dropped_its_end_has_the_result_that_the_server_logged()
    {
        var cutShort = new Result(1, Built);
        BuildServer.Completed(cutShort, $"{Built}  ZkMc proved a\n\nBuild succeeded.\n").Succeeds().Says("ZkMc proved a");
        BuildServer.Completed(cutShort, $"{Built}a.gc(1,1): error ZKMC2001: No.\n\nBuild FAILED.\n").Fails().Says("error ZKMC2001");
        BuildServer.Completed(cutShort, Built).Fails().Says("breaks off");
        BuildServer.Completed(new Result(1, "MSBUILD : error MSB4017: A logger failed."), "Build succeeded.\n").Fails();
        BuildServer.Completed(new Result(134, Built), "Build succeeded.\n").Fails();
    }
}
