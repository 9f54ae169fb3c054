# A DHCP client. The paper's dhcp_<w1>_<a>_<w2> is: --const offerWait=<w1> --const attempts=<a> --const declineWait=<w2>
scheme: sealed
observe:
  client: [Starting, Selecting, Offered, Requesting, Probing, Declining, Configured, Failed]
properties:
  configured-or-failed: F (client == Configured || client == Failed)
