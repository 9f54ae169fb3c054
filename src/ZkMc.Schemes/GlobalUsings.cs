global using ZkMc.Arguments;
global using ZkMc.Crypto;
global using ZkMc.Logic;
