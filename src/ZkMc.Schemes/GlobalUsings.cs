global using ZkMc.Arguments;
global using ZkMc.Circuits;
global using ZkMc.Crypto;
global using ZkMc.Logic;
