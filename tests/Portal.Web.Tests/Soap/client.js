// Drives the portal with npm's soap package, built from ERCOT's WSDL. Prints one line for each call.
const { randomUUID } = require('node:crypto');
const soap = require('soap');

const { wsdl, address, key, privateKey, certificate, bidSet, mrid } = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));

async function call(client, label, verb, content, options = {}) {
  const Header = { Verb: verb, Noun: 'BidSet', ReplayDetection: { Nonce: randomUUID(), Created: new Date().toISOString() }, Revision: '1', Source: 'QPECAN' };
  try {
    const [reply] = await client.MarketTransactionsAsync({ Header, ...content }, { proxy: false, ...options });
    const bid = reply.Payload?.BidSet?.EnergyBid;
    console.log([label, verb, reply.Reply.ReplyCode, bid?.status, bid?.PriceCurve && Number(bid.PriceCurve.CurveData.xvalue)].filter(Boolean).join(' '));
  } catch (failure) {
    console.log(`${label} ${verb} fault: ${failure.root?.Envelope?.Body?.Fault?.faultstring ?? failure.message}`);
  }
}

async function connect(security) {
  // Nothing is fetched. The schemas lie beside the WSDL, but for W3C's xml.xsd, which no message uses and an empty schema stands in for.
  const empty = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace"/>';
  const offline = { request: (url, _, done) => url.endsWith('/xml.xsd') ? done(null, { status: 200 }, empty) : done(new Error(`The WSDL asked for ${url}.`)) };
  const definition = await new Promise((resolve, reject) =>
    require('soap/lib/wsdl').open_wsdl(wsdl, { httpClient: offline, disableCache: true }, (error, opened) => error ? reject(error) : resolve(opened)));
  const client = new soap.Client(definition, address, {});
  client.setSecurity(security);
  return client;
}

async function main() {
  const signature = () => new soap.WSSecurityCert(privateKey, certificate, '');
  const [create, named] = [{ Payload: { $xml: bidSet } }, { Request: { ID: [mrid] } }];
  for (const [label, security] of [['key', () => new soap.BearerSecurity(key)], ['signed', signature]]) {
    for (const [verb, content] of [['create', create], ['get', named], ['cancel', named], ['get', named]])
      await call(await connect(security()), label, verb, content);
  }

  await call(await connect(signature()), 'altered', 'create', create, { postProcess: xml => xml.replace('<xvalue>25', '<xvalue>52') });
  await call(await connect(signature()), 'signed', 'get', named);
}

main();
