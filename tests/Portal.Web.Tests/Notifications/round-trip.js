// A QSE's system, built with npm's soap package from ERCOT's WSDLs. It prints its listener's address, waits for a line,
// submits a BidSet signed as ERCOT's sample client signs it, and prints the reply and the notification.
const { randomUUID } = require('node:crypto');
const { once } = require('node:events');
const { readFileSync } = require('node:fs');
const { createServer } = require('node:http');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { DOMParser } = require('@xmldom/xmldom');
const soap = require('soap');
const { ExclusiveCanonicalization, SignedXml } = require('xml-crypto');

const DSIG = 'http://www.w3.org/2000/09/xmldsig#';
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const WSS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss';

// xml-crypto sorts prefixes by the locale, which puts ds before S. The standard sorts them by code point.
ExclusiveCanonicalization.prototype.nsCompare = (one, other) => (one.prefix > other.prefix) - (one.prefix < other.prefix);

// Notification.wsdl ends at the port type, and leaves the binding to each listener.
const BINDING = `
  <wsdl:binding name="Binding" type="wsntw:NotificationConsumer" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/">
    <soap:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
    <wsdl:operation name="Notify"><soap:operation soapAction=""/>
      <wsdl:input><soap:body use="literal"/></wsdl:input><wsdl:output><soap:body use="literal"/></wsdl:output>
    </wsdl:operation>
  </wsdl:binding>
  <wsdl:service name="Listener" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/">
    <wsdl:port name="Port" binding="wsntw:Binding"><soap:address location="http://127.0.0.1/notify"/></wsdl:port>
  </wsdl:service>`;

async function listen(schemas, onNotify) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const uri = join(schemas, 'Notification.wsdl');
  const xml = readFileSync(uri, 'utf8').replace('</wsdl:definitions>', `${BINDING}$&`);
  let raw;
  const Notify = notify => {
    onNotify({ message: [notify.NotificationMessage].flat()[0].Message.ResponseMessage, raw });
    return { ReplyCode: 'OK', Timestamp: new Date().toISOString() };
  };
  await new Promise((resolve, reject) => {
    const callback = error => error ? reject(error) : resolve();
    const service = soap.listen(server, { path: '/notify', services: { Listener: { Port: { Notify } } }, xml, uri, callback });
    service.log = (kind, data) => raw = kind === 'received' ? data : raw;
  });
  return server;
}

async function connect(schemas, address) {
  // Nothing is fetched: W3C's xml.xsd, which no message uses, is given as an empty schema.
  const empty = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace"/>';
  const request = (url, _, done) => url.endsWith('/xml.xsd') ? done(null, { status: 200 }, empty) : done(new Error(url));
  const definition = await new Promise((resolve, reject) => require('soap/lib/wsdl').open_wsdl(
    join(schemas, 'Nodal.wsdl'), { httpClient: { request } }, (error, opened) => error ? reject(error) : resolve(opened)));
  return new soap.Client(definition, address, { envelopeKey: 'S' });
}

// RSA-SHA1, with wsse declared on Security and named in the PrefixList.
function sign(xml, privateKey, certificate) {
  const token = certificate.replace(/-----[^-]+-----|\s/g, '');
  const header = `<S:Header><wsse:Security xmlns:wsse="${WSS}-wssecurity-secext-1.0.xsd" S:mustUnderstand="1">`
    + `<wsse:BinarySecurityToken Id="token" ValueType="${WSS}-x509-token-profile-1.0#X509v3">${token}</wsse:BinarySecurityToken>`
    + '</wsse:Security></S:Header>';
  const signer = new SignedXml({
    privateKey,
    idMode: 'wssecurity',
    signatureAlgorithm: `${DSIG}rsa-sha1`,
    canonicalizationAlgorithm: EXCLUSIVE,
    inclusiveNamespacesPrefixList: 'wsse S',
    getKeyInfoContent: () => '<wsse:SecurityTokenReference><wsse:Reference URI="#token"/></wsse:SecurityTokenReference>',
  });
  signer.addReference({
    xpath: "/*/*[local-name()='Body']",
    transforms: [EXCLUSIVE],
    digestAlgorithm: `${DSIG}sha1`,
    inclusiveNamespacesPrefixList: ['S'],
  });
  signer.computeSignature(xml.replace('<S:Body', `${header}$&`), {
    prefix: 'ds',
    location: { reference: "//*[local-name()='Security']", action: 'append' },
    existingPrefixes: { wsse: `${WSS}-wssecurity-secext-1.0.xsd` },
  });
  return signer.getSignedXml();
}

function isSignedBy(xml, publicCert) {
  const verifier = new SignedXml({ publicCert });
  verifier.loadSignature(new DOMParser().parseFromString(xml, 'text/xml').getElementsByTagNameNS(DSIG, 'Signature')[0]);
  return verifier.checkSignature(xml) && verifier.getSignedReferences().some(signed => signed.includes('NotificationMessage'));
}

async function main() {
  const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
  const { schemas, address, privateKey, certificate, portalCertificate, bidSet } = JSON.parse((await lines.next()).value);
  let onNotify;
  const notified = new Promise(resolve => onNotify = resolve);
  const server = await listen(schemas, onNotify);
  console.log(`http://127.0.0.1:${server.address().port}/notify`);
  await lines.next();

  const ReplayDetection = { Nonce: randomUUID(), Created: new Date().toISOString() };
  const Header = { Verb: 'create', Noun: 'BidSet', ReplayDetection, Revision: '1', Source: 'QPECAN', MessageID: 'm-7' };
  const client = await connect(schemas, address);
  const postProcess = xml => sign(xml, privateKey, certificate);
  const [reply] = await client.MarketTransactionsAsync({ Header, Payload: { $xml: bidSet } }, { proxy: false, postProcess });
  console.log('sent', client.lastRequest.match(/rsa-sha1|PrefixList="wsse S"/g).join(' '));
  console.log('reply', reply.Reply.ReplyCode);

  const { message, raw } = await notified;
  const { mRID, externalId, status } = message.Payload.BidSet.EnergyBid;
  console.log(message.Header.Verb, message.Header.Noun, message.Header.MessageID, mRID, externalId, status);
  console.log('signed', isSignedBy(raw, portalCertificate));
  server.close();
}

main().catch(failure => {
  console.error(failure.body ?? failure);
  process.exit(1);
});
