<scenario version="1">< obstacle x1="0" y1="0" x2="1" y2="0"/></scenario>
