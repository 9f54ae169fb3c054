<?xml version="1.0" encoding="utf-8"?>
<DotNetCliTool Version="2">
  <Commands>
    <Command Name="dotnet-zkmc" EntryPoint="launch.sh" Runner="executable" />
  </Commands>
</DotNetCliTool>
