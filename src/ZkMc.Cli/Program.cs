using ZkMc.Cli;

if (args is [ZkMc.Build.Wire.Probe])
{
    return 0;
}

using var interruption = new Interruption(host => Tool.Abandon(args, host));
var exitCode = Tool.Run(args, Host.OfProcess(interruption));
return exitCode == Tool.InterruptedExitCode ? interruption.ExitCode : exitCode;
